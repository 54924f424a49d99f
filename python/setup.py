"""Builds the jar with Maven, and puts it in the package."""

import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parent.parent


class BuildWithJar(build_py):
    def run(self) -> None:
        maven = shutil.which("mvn")
        if maven is None or not (ROOT / "pom.xml").exists():
            sys.exit("biwolfe: building needs Maven, JDK 17 or newer, and the whole checkout")
        goal = ["-q", "-B", "-Dquick", "-Plauncher", "-pl", "cli", "-am", "process-classes"]
        subprocess.run([maven, *goal], cwd=ROOT, check=True)
        super().run()
        folder = ROOT / "python/src" if getattr(self, "editable_mode", False) else Path(self.build_lib)
        shutil.copyfile(ROOT / "cli/target/launcher/biwolfe.jar", folder / "biwolfe/biwolfe.jar")
        shutil.copyfile(ROOT / "cli/src/main/dist/conf/jvm.options", folder / "biwolfe/jvm.options")


setup(cmdclass={"build_py": BuildWithJar})
