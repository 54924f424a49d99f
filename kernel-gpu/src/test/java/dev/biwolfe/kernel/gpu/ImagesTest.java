package dev.biwolfe.kernel.gpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.biwolfe.kernel.gpu.internal.launch.Kernel;
import dev.biwolfe.kernel.gpu.internal.launch.KernelCache;
import dev.biwolfe.kernel.gpu.internal.launch.KernelSource;
import dev.biwolfe.kernel.gpu.internal.launch.PrebuiltImages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The kernels that are compiled ahead, and those that are kept from an earlier run. */
class ImagesTest {
  private static final String CLEAN =
      Stream.of(Kernel.values())
          .map(
              kernel ->
                  "ptxas info : Compiling entry function '"
                      + kernel.symbol()
                      + "'\n"
                      + "0 bytes stack frame, 0 bytes spill stores, 0 bytes spill loads\n")
          .collect(Collectors.joining());

  @Test
  void theReleaseRefusesAWarningASpillOrSilence() {
    PrebuiltImages.requireClean("sm_90", CLEAN);
    for (String log :
        List.of(
            CLEAN + "biwolfe.cu(3): warning #177-D: variable was never referenced",
            CLEAN + "0 bytes stack frame, 40 bytes spill stores, 0 bytes spill loads",
            "")) {
      assertThatThrownBy(() -> PrebuiltImages.requireClean("sm_90", log))
          .hasMessageStartingWith("the kernels are not clean for sm_90");
    }
  }

  @Test
  void noImageOutlivesItsSource() {
    assertThat(PrebuiltImages.of(KernelSource.text() + " ", 86)).isEmpty();
  }

  @Test
  void aDamagedCacheIsNotRead(@TempDir Path folder) throws IOException {
    KernelCache cache = new KernelCache(folder.resolve("cache"));
    cache.write("image", new byte[] {1, 2, 3});
    assertThat(cache.read("image")).hasValue(new byte[] {1, 2, 3});
    Path file = cache.folder().resolve("image");
    byte[] whole = Files.readAllBytes(file);
    for (int length = 0; length < whole.length; length++) {
      Files.write(file, Arrays.copyOf(whole, length));
      assertThat(cache.read("image")).isEmpty();
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aCacheThatOthersCanWriteIsNotRead(@TempDir Path folder) throws IOException {
    KernelCache cache = new KernelCache(folder);
    cache.write("image", new byte[] {1});
    assertThat(cache.read("image")).isPresent();
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
    assertThat(cache.read("image")).isEmpty();
  }
}
