package dev.biwolfe.kernel.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.BackendOptions;
import dev.biwolfe.kernel.Backends;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The automatic choice in JVMs that cannot run the Vector API well. */
final class FallbackTest {
  @Test
  void withoutTheModuleItTakesScalarAndNamesTheFlag() throws Exception {
    assertThat(choiceWith()).contains("--add-modules jdk.incubator.vector", "scalar gives 25.0");
  }

  @Test
  void withoutTheOptimizingCompilerItTakesScalar() throws Exception {
    assertThat(choiceWith("--add-modules=jdk.incubator.vector", "-XX:TieredStopAtLevel=1"))
        .contains("C2", "scalar gives 25.0");
  }

  @Test
  void withTheModuleItTakesSimd() throws Exception {
    assertThat(choiceWith("--add-modules=jdk.incubator.vector"))
        .contains("simd gives 25.0")
        .doesNotContain("cannot run");
  }

  private static String choiceWith(String... flags) throws Exception {
    List<String> arguments = new ArrayList<>(List.of(flags));
    arguments.addAll(List.of("-cp", System.getProperty("java.class.path"), Choice.class.getName()));
    return JdkCommand.run("java", arguments);
  }

  static final class Choice {
    private Choice() {}

    public static void main(String[] args) {
      List<String> warnings = new ArrayList<>();
      try (Backend backend = Backends.fastest(BackendOptions.defaults(), warnings::add)) {
        System.out.println(warnings);
        System.out.println(
            backend.name() + " gives " + backend.vector(3, 4).dot(backend.vector(3, 4)));
      }
    }
  }
}
