package dev.biwolfe.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.biwolfe.kernel.Backend;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules of the design. They are tested here since only this module sees all the others. */
class ArchitectureTest {
  private static final JavaClasses PROJECT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.biwolfe");

  /**
   * What each library package may use besides its own internals. Data flows one way through them.
   */
  private static final Map<String, List<String>> MAY_USE =
      Map.of(
          "kernel", List.of(),
          "kernel.spi", List.of("kernel"),
          "kernel.cpu", List.of("kernel", "kernel.spi"),
          "sets", List.of("kernel"),
          "solver", List.of("kernel", "sets"),
          "bilevel", List.of("kernel", "solver"),
          "autodiff", List.of("kernel", "solver", "bilevel", "multilayer"),
          "theory", List.of("solver", "bilevel"),
          "multilayer", List.of("kernel", "sets", "solver", "bilevel"),
          "distill", List.of("kernel", "sets", "solver", "bilevel"));

  static Stream<String> libraryPackages() {
    return MAY_USE.keySet().stream().sorted();
  }

  @ParameterizedTest
  @MethodSource("libraryPackages")
  void aLibraryPackageUsesOnlyThoseBelowItAndTheJdk(String name) {
    Stream<String> own =
        Stream.concat(
            Stream.of(name, name + ".internal..", "internal..", "kernel.internal.."),
            MAY_USE.get(name).stream());
    Stream<String> platform =
        Stream.of("java..", "org.jspecify..", "jdk.incubator.vector", "com.sun.management");
    classes()
        .that()
        .resideInAnyPackage(all(name, name + ".internal.."))
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            Stream.concat(own.map(ArchitectureTest::qualified), platform).toArray(String[]::new))
        .check(PROJECT);
  }

  @Test
  void internalPackagesHaveNoCycle() {
    slices().matching("dev.biwolfe.(**).internal.(*)..").should().beFreeOfCycles().check(PROJECT);
    slices().matching("dev.biwolfe.formats.internal.(**)").should().beFreeOfCycles().check(PROJECT);
  }

  @Test
  void everyPackageSaysWhatLivesInIt() {
    assertThat(PROJECT.stream().map(JavaClass::getPackage).distinct())
        .allSatisfy(found -> assertThat(found.tryGetPackageInfo()).as(found.getName()).isPresent());
  }

  @Test
  void theCommandsUseOnlyWhatEveryUserCan() {
    noClasses()
        .that()
        .resideInAPackage(qualified("cli.."))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.biwolfe..internal..")
        .check(PROJECT);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "kernel.Backend",
        "kernel.cpu.SimdProvider",
        "solver.FrankWolfe",
        "formats.Tables"
      })
  void aModuleExportsAllButItsInternalPackages(String member) throws Exception {
    Class<?> type = Class.forName(qualified(member));
    Path location = Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    ModuleDescriptor module =
        ModuleFinder.of(location).find(type.getPackageName()).orElseThrow().descriptor();
    assertThat(module.exports())
        .filteredOn(export -> !export.isQualified())
        .map(ModuleDescriptor.Exports::source)
        .containsExactlyInAnyOrderElementsOf(
            module.packages().stream().filter(name -> !name.contains(".internal.")).toList());
  }

  @Test
  void nothingNamesABackend() {
    noClasses()
        .that()
        .resideOutsideOfPackages(all("kernel.cpu..", "kernel.gpu.."))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "dev.biwolfe.kernel.cpu..", "dev.biwolfe.kernel.gpu..", "jdk.incubator..", "jcuda..")
        .check(PROJECT);
  }

  @Test
  void theFormatsKnowNoModelAndNoCommand() {
    noClasses()
        .that()
        .resideInAPackage(qualified("formats.."))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            all(
                "cli..",
                "kernel..",
                "sets..",
                "solver..",
                "bilevel..",
                "multilayer..",
                "distill.."))
        .check(PROJECT);
  }

  @Test
  void whatTheCommandsShareKnowsNoModel() {
    noClasses()
        .that()
        .resideInAPackage(qualified("cli.*.."))
        .and()
        .resideOutsideOfPackages(all("cli.layers..", "cli.distill.."))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(all("multilayer..", "distill..", "cli.layers..", "cli.distill.."))
        .check(PROJECT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"multilayer", "distill"})
  void aModelReachesTheOptimizerAsAnyUserDoesAndNeverAsksWhereItRuns(String model) {
    noClasses()
        .that()
        .resideInAPackage(qualified(model + ".."))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(all("bilevel.internal..", "solver.internal.."))
        .orShould()
        .callMethod(Backend.class, "host")
        .orShould()
        .callMethod(Backend.class, "freeBytes")
        .orShould()
        .callMethod(Backend.class, "name")
        .check(PROJECT);
  }

  private static String qualified(String name) {
    return "dev.biwolfe." + name;
  }

  private static String[] all(String... names) {
    return Arrays.stream(names).map(ArchitectureTest::qualified).toArray(String[]::new);
  }
}
