package dev.biwolfe.kernel.gpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.BackendOptions;
import dev.biwolfe.kernel.BackendUnavailableException;
import dev.biwolfe.kernel.Backends;
import dev.biwolfe.kernel.gpu.internal.driver.Library;
import dev.biwolfe.kernel.gpu.internal.driver.LibraryFolders;
import dev.biwolfe.kernel.gpu.internal.launch.KernelSource;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import jcuda.JCudaVersion;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a new JVM loads, and what it says when a library is missing. */
class LibrariesTest {
  /** Makes the automatic choice for a workload, and then asks for the cuda backend by name. */
  static final class Probe {
    private Probe() {}

    public static void main(String[] arguments) {
      BackendOptions options = BackendOptions.defaults().withWorkload(Long.parseLong(arguments[0]));
      Consumer<String> warnings = System.out::println;
      try (Backend backend = Backends.fastest(options, warnings)) {
        System.out.println("auto took " + backend.name());
      }
      try (Backend backend = Backends.open("cuda", options)) {
        System.out.println(backend.description());
      } catch (BackendUnavailableException e) {
        System.out.println(e.getMessage());
      }
    }
  }

  @Test
  void aSmallProblemLoadsNothingOfJcuda() {
    String log = probe(List.of(), 1000, "-Xlog:class+load");
    String untilChosen = log.substring(0, log.indexOf("auto took"));
    assertThat(untilChosen).contains(CudaProvider.class.getName()).doesNotContain("jcuda.");
  }

  @Test
  void emulateRunsACommandOnTheStandIn() {
    Gpu.assumeCompiler();
    assertThat(probe(List.of(Command.EMULATE), CudaProvider.LEAST_WORKLOAD))
        .contains("auto took cuda", "emulated");
  }

  @Test
  void withoutADriverAutoGoesOnQuietlyAndUnpacksNothing(@TempDir Path folder) throws IOException {
    String output =
        probe(hiding("libcuda.so.1", folder), CudaProvider.LEAST_WORKLOAD, "-Xlog:class+load");
    assertThat(output)
        .contains("auto took s", "the cuda backend cannot run: it needs the NVIDIA driver (")
        .containsOnlyOnce("the cuda backend")
        .doesNotContain("jcuda.LibUtils");
  }

  @Test
  void withoutNvrtcOnlyACachedImageServes(@TempDir Path folder, @TempDir Path cache)
      throws IOException {

    List<String> hidden = new ArrayList<>(hiding("libnvrtc.so.12", folder));
    hidden.add("BIWOLFE_CACHE=" + cache);
    assertThat(probe(hidden, CudaProvider.LEAST_WORKLOAD))
        .containsPattern("it needs NVRTC from CUDA 12 .*; using a slower backend");
    probe(List.of("env", "BIWOLFE_CACHE=" + cache, Command.EMULATE), 0);
    assertThat(probe(hidden, CudaProvider.LEAST_WORKLOAD)).contains("auto took cuda");
  }

  @Test
  void openingNeedsNoCublas() {
    Gpu.assumeCompiler();
    assertThat(
            probe(
                List.of(Command.EMULATE, "--no-cublas"),
                CudaProvider.LEAST_WORKLOAD,
                "-Xlog:class+load"))
        .contains("auto took cuda", "no cuBLAS")
        .doesNotContain("JCublas2 ");
  }

  /** JCuda would load a file of each of these names, and crash. */
  @Test
  void startsAtTheSameTimeSurviveEachOtherAndTruncatedLeftovers(@TempDir Path folder)
      throws IOException {
    Gpu.assumeCompiler();
    List<Path> leftovers = new ArrayList<>();
    for (String binding : List.of("JCudaDriver", "JNvrtc")) {
      String name = "lib" + binding + "-" + JCudaVersion.get() + "-linux-x86_64.so";
      try (InputStream whole = getClass().getResourceAsStream("/lib/" + name)) {
        leftovers.add(Files.write(folder.resolve(name), whole.readNBytes(20_000)));
      }
    }
    String relative = "-Djava.io.tmpdir=" + Path.of("").toAbsolutePath().relativize(folder);
    List<CompletableFuture<String>> starts =
        Stream.generate(
                () ->
                    CompletableFuture.supplyAsync(
                        () -> probe(List.of(Command.EMULATE), 0, relative),
                        task -> new Thread(task).start()))
            .limit(4)
            .toList();
    assertThat(starts).allSatisfy(start -> assertThat(start.join()).contains("emulated"));
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files).hasSameElementsAs(leftovers);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "CUDA_HOME, lib64",
    "CONDA_PREFIX, lib",
    "CONDA_PREFIX, lib/python3.11/site-packages/nvidia/cublas/lib",
    "VIRTUAL_ENV, lib/python3.12/site-packages/nvidia/cuda_nvrtc/lib"
  })
  void aToolkitsLibraryIsFoundWhereInstallersPutIt(
      String variable, String below, @TempDir Path prefix) throws IOException {
    Path file =
        Files.createFile(Files.createDirectories(prefix.resolve(below)).resolve("libsome.so.12"));
    Map<String, String> environment = Map.of(variable, prefix.toString());
    assertThat(LibraryFolders.find("libsome.so.12", true, environment)).hasValue(file);
    assertThat(LibraryFolders.find("libsome.so.12", false, environment)).isEmpty();
  }

  @Test
  void theWorkingFolderIsNotSearched() {
    assertThat(Path.of("pom.xml")).exists();
    assertThat(LibraryFolders.find("pom.xml", true, Map.of("LD_LIBRARY_PATH", ":"))).isEmpty();
  }

  @Test
  void otherPlatformsAreNamed() {
    assertThat(Library.checkPlatform("Windows 11", "amd64")).isEmpty();
    assertThat(Library.checkPlatform("Mac OS X", "x86_64")).isPresent();
    assertThat(Library.checkPlatform("Linux", "aarch64"))
        .hasValue("it needs Linux or Windows on x86-64, not Linux on aarch64");
  }

  @Test
  void aJarWithoutTheKernelsIsNamed() {
    assertThatThrownBy(() -> KernelSource.read("absent.cu"))
        .isInstanceOf(BackendUnavailableException.class)
        .hasMessage("cannot read absent.cu: it is not on the class path");
  }

  /** An empty file of the library's name hides any that the machine has. */
  private static List<String> hiding(String library, Path folder) throws IOException {
    Files.createFile(folder.resolve(library));
    return List.of("env", "LD_LIBRARY_PATH=" + folder + ":" + Gpu.standInFolder());
  }

  private static String probe(List<String> wrapper, long workload, String... flags) {
    List<String> words = new ArrayList<>(wrapper);
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    words.addAll(List.of(flags));
    words.addAll(List.of("-XX:TieredStopAtLevel=1", "--enable-native-access=ALL-UNNAMED"));
    words.addAll(List.of("-cp", System.getProperty("java.class.path")));
    words.addAll(List.of(Probe.class.getName(), Long.toString(workload)));
    return Command.run(words).succeeded();
  }
}
