package dev.biwolfe.kernel.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VectorCompilerTest {
  @ParameterizedTest
  @CsvSource({
    "Eclipse OpenJ9 VM, 21, , , OpenJ9",
    "OpenJDK 64-Bit Server VM, 21, UseJVMCICompiler, true, Graal",
    "OpenJDK 64-Bit Server VM, 17, EnableVectorSupport, false, intrinsics",
    "OpenJDK 64-Bit Server VM, 25, UseJVMCICompiler, true,",
    "OpenJDK 64-Bit Server VM, 17, UseJVMCICompiler, false,"
  })
  void aCompilerThatCannotServeIsNamed(
      String jvm, int release, String flag, String value, String reason) {
    Optional<String> found =
        VectorCompiler.obstacle(
            jvm, release, name -> Optional.ofNullable(name.equals(flag) ? value : null));
    assertThat(found.isPresent()).isEqualTo(reason != null);
    found.ifPresent(text -> assertThat(text).contains(reason));
  }
}
