package dev.biwolfe.kernel.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biwolfe.kernel.Backend;
import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles a user's named module without a warning, and starts it on the module path. */
final class ModulePathTest {
  private static String modulePath;

  @BeforeAll
  static void compileTheApplication(@TempDir Path dir) throws Exception {
    Path descriptor =
        Files.writeString(
            dir.resolve("module-info.java"), "module app { requires dev.biwolfe.kernel.cpu; }");
    Path main =
        Files.writeString(
            dir.resolve("Main.java"),
            """
            package app;

            import dev.biwolfe.kernel.*;

            public class Main {
              public static void main(String[] args) {
                try (Backend backend = Backends.fastest(BackendOptions.defaults(), System.out::println)) {
                  // A product this wide reaches the loops that ask jdk.management about the processor.
                  Table table = backend.table(new TableData.Dense(1, 1, new double[] {2}));
                  Matrix block = backend.matrix(1, 8);
                  Matrix product = backend.matrix(1, 8);
                  block.fill(1);
                  table.multiply(block, product);
                  System.out.println(backend.name() + " gives " + product.dot(block));
                  System.out.println("from " + backend.getClass().getModule());
                }
              }
            }
            """);
    String libraries = location(Backend.class) + File.pathSeparator + location(SimdProvider.class);
    Path classes = dir.resolve("classes");
    JdkCommand.run("javac", List.of("-Werror", "-p", libraries, "-d", classes, descriptor, main));
    modulePath = libraries + File.pathSeparator + classes;
  }

  @Test
  void withTheFlagItTakesSimd() throws Exception {
    List<String> arguments =
        List.of("--add-modules=jdk.incubator.vector", "-p", modulePath, "-m", "app/app.Main");
    assertThat(JdkCommand.run("java", arguments))
        .contains("simd gives 16.0", "from module dev.biwolfe.kernel.cpu")
        .doesNotContain("cannot run");
  }

  @Test
  void withoutTheFlagItTakesScalarAndNamesTheFlag() throws Exception {
    assertThat(JdkCommand.run("java", List.of("-p", modulePath, "-m", "app/app.Main")))
        .contains("--add-modules jdk.incubator.vector", "scalar gives 16.0")
        .doesNotContain("WARNING");
  }

  private static Path location(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
