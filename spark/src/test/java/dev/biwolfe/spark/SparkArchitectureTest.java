package dev.biwolfe.spark;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

/** The rules of the design that need this module, which the command line's tests do not see. */
class SparkArchitectureTest {
  private static final JavaClasses SPARK = new ClassFileImporter().importPath("target/classes");

  @Test
  void onlyTheCommandNeedsTheCommandLine() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..spark.internal.command")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.biwolfe.cli..", "picocli..", "..spark.internal.command")
        .check(SPARK);
  }

  @Test
  void nothingNamesABackend() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.biwolfe.kernel.cpu..", "dev.biwolfe.kernel.gpu..")
        .check(SPARK);
  }

  @Test
  void packagesHaveNoCycle() {
    slices().matching("dev.biwolfe.(**)").should().beFreeOfCycles().check(SPARK);
  }
}
