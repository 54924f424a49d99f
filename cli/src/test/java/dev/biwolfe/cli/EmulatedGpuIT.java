package dev.biwolfe.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The packaged program holds all that the cuda backend needs, and nothing of its stand-in. */
class EmulatedGpuIT {
  private static final Path JAR =
      Path.of(System.getProperty("biwolfe.archive")).resolveSibling("biwolfe.jar");

  @ParameterizedTest
  @EnumSource
  @EnabledOnOs(value = OS.LINUX, architectures = "amd64")
  void aResultFromTheStandInSaysThatItIsEmulated(Job job, @TempDir Path dir) throws Exception {
    assumeTrue(
        Boolean.getBoolean("biwolfe.requireTools")
            || Child.run(dir, Map.of(), "sh", "-c", "command -v g++").exitCode() == 0,
        "the stand-in needs g++");
    Path emulate = Path.of("../native/emulate").toAbsolutePath();
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    List<Object> program = List.of(java, "-jar", JAR);
    List<Object> flags = List.of("--backend", "cuda", "--preset", "paper", "--max-iterations", 1);
    Invocation run =
        Child.run(
                dir, Map.of(), emulate, program, job.in(dir), flags, "--starts", 1, "--out", "out")
            .succeeded();
    assertThat(run.out()).contains("emulated");
    assertThat(Files.readString(dir.resolve("out/result.json")))
        .contains("\"backend\": \"cuda\"", "emulated");
    assertThat(dir.resolve("out/report.html")).content().contains("emulated");
  }

  @Test
  void theOnlyNativeCodeIsJcudasForBothSystems() throws IOException {
    try (ZipFile jar = new ZipFile(JAR.toFile())) {
      assertThat(
              jar.stream()
                  .map(ZipEntry::getName)
                  .filter(name -> name.matches(".*\\.(so[.0-9]*|dll|cpp|h)")))
          .hasSize(6)
          .allMatch(
              name -> name.matches("lib/(lib)?J(CudaDriver|Nvrtc|Cublas2)-.*-(linux|windows)-.*"));
    }
  }
}
