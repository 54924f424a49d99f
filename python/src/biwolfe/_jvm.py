"""Starts the JVM, and carries arrays, errors and warnings across to it."""

import contextlib
import os
import re
import shlex
import threading
import warnings
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import jpype
import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[Any]

_JAR = Path(__file__).with_name("biwolfe.jar")
_DEBIAN_JPYPE = Path("/usr/share/java/org.jpype.jar")
_NO_JDK = "biwolfe needs JDK 17 or newer: install one, such as openjdk-17-jdk-headless, or set JAVA_HOME to it"
_FLAGS = [
    "-Xrs",  # Signals stay Python's.
    "-XX:MaxRAMPercentage=60",
    # This lets the Vector API be loaded without the warning that --add-modules prints.
    "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
    "--enable-native-access=ALL-UNNAMED",
]
_ERRORS: dict[str, type[Exception]] = {
    "java.lang.IllegalArgumentException": ValueError,
    "java.lang.ArithmeticException": ValueError,
    "dev.biwolfe.cli.failure.UsageException": ValueError,
    "dev.biwolfe.formats.InputException": ValueError,
    "picocli.CommandLine$TypeConversionException": ValueError,
    "dev.biwolfe.kernel.InsufficientMemoryException": MemoryError,
    "java.lang.OutOfMemoryError": MemoryError,
}

_lock = threading.Lock()
_loader: Any = None


class BiwolfeWarning(UserWarning):
    """A reason to doubt a result, with its remedy."""


def java(name: str) -> Any:
    """Returns a class of the package dev.biwolfe, and starts the JVM if need be."""
    global _loader
    with _lock:
        _loader = _loader or _start()
    thread = jpype.JClass("java.lang.Thread")
    if not thread.isAttached():
        thread.attachAsDaemon()
    thread.currentThread().setContextClassLoader(_loader)  # The backends are found through it.
    return jpype.JClass(f"dev.biwolfe.{name}")


def _start() -> Any:
    own = not jpype.isJVMStarted()
    if own:
        _start_jvm()
    else:
        jpype.addClassPath(str(_JAR))
    version = str(jpype.JClass("java.lang.System").getProperty("java.specification.version"))
    if int(version.split(".")[0]) < 17:
        raise RuntimeError(f"{_NO_JDK}; the JVM in use is {version}")
    vectors = jpype.JClass("dev.biwolfe.cli.VectorModule")
    if own:
        vectors.load()
    return vectors.class_.getClassLoader()


def _start_jvm() -> None:
    huge_pages = Path("/sys/kernel/mm/transparent_hugepage/enabled")
    offered = huge_pages.exists() and "[never]" not in huge_pages.read_text()
    shared = [line for line in _JAR.with_name("jvm.options").read_text().splitlines() if line.startswith("-")]
    flags = [*shared, *_FLAGS, *(["-XX:+UseTransparentHugePages"] if offered else [])]
    flags += shlex.split(os.environ.get("BIWOLFE_JAVA_OPTS", ""))
    # Debian's JPype finds its own jar only on the class path.
    if jpype.__file__.startswith("/usr/lib/python3/") and _DEBIAN_JPYPE.exists():
        jpype.addClassPath(str(_DEBIAN_JPYPE))
    jpype.addClassPath(str(_JAR))
    try:
        jpype.startJVM(*flags, interrupt=True)
    except (jpype.JVMNotFoundException, jpype.JVMNotSupportedException, OSError, RuntimeError) as cause:
        raise RuntimeError(_NO_JDK) from cause


def doubles(values: ArrayLike) -> Any:
    """Copies numbers to Java in bulk, row by row."""
    return jpype.JArray(jpype.JDouble)(np.ascontiguousarray(values, dtype=np.float64).ravel())


def ints(values: ArrayLike) -> Any:
    """Copies whole numbers to Java in bulk."""
    array = np.asarray(values).ravel()
    if array.size and (array.dtype.kind not in "iu" or array.max() > np.iinfo(np.int32).max):
        raise ValueError("indices must be whole numbers below 2**31")
    return jpype.JArray(jpype.JInt)(np.ascontiguousarray(array, dtype=np.int32))


def compressed_rows(matrix: Any) -> tuple[int, Any, Any, Any]:
    """Returns a sparse matrix's width, row starts, rising columns and values."""
    rows = matrix.tocsr(copy=True)
    rows.sum_duplicates()
    return rows.shape[1], ints(rows.indptr), ints(rows.indices), doubles(rows.data)


def rows_of(element: Any, rows: list[Any]) -> Any:
    """Joins Java arrays in one, without a copy."""
    joined = jpype.JArray(element, 2)(len(rows))
    for place, row in enumerate(rows):
        joined[place] = row
    return joined


def _in_python_words(message: object) -> str:
    text = re.sub(r"--([a-z][a-z-]*)", lambda flag: flag[1].replace("-", "_"), str(message))
    return text.replace("BIWOLFE_JAVA_OPTS=", "the environment variable BIWOLFE_JAVA_OPTS=")


@contextlib.contextmanager
def python_errors() -> Iterator[None]:
    """Turns Java's exceptions into Python's."""
    try:
        yield
    except jpype.JException as error:
        kind = error.getClass()
        while kind is not None and str(kind.getName()) not in _ERRORS:
            kind = kind.getSuperclass()
        if kind is None:
            raise RuntimeError(_in_python_words(error.getMessage() or error)) from error
        python_kind = _ERRORS[str(kind.getName())]
        remedy = "; allow more with BIWOLFE_JAVA_OPTS=-Xmx<size>" if python_kind is MemoryError else ""
        raise python_kind(_in_python_words(f"{error.getMessage()}{remedy}")) from None


def warn(messages: Iterable[object], stacklevel: int) -> None:
    for message in messages:
        warnings.warn(_in_python_words(message), BiwolfeWarning, stacklevel=stacklevel + 1)
