package dev.biwolfe.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Runs ./biwolfe in a mock checkout, where Maven counts its calls and Java echoes its arguments.
 */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  @TempDir Path dir;
  private Path checkout;
  private Path source;
  private Path link;
  private Map<String, String> environment;

  private static void script(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
  }

  @BeforeEach
  void mockCheckout() throws IOException {
    checkout = dir.resolve("check out");
    for (String launcher :
        new String[] {"biwolfe", ".mvn/build-on-demand", "cli/src/main/dist/bin/biwolfe"}) {
      script(checkout.resolve(launcher), Files.readString(Path.of("..", launcher)));
    }
    source = checkout.resolve("solver/src/main/Source.java");
    script(source, "");
    script(
        dir.resolve("tools/bin/mvn"),
        """
        #!/bin/sh
        echo chatter
        echo build >>builds
        sleep "${SLOW:-0}"
        [ -z "$BROKEN" ] && mkdir -p cli/target/launcher && touch cli/target/launcher/biwolfe.jar
        """);
    script(dir.resolve("tools/bin/java"), "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
    link =
        Files.createSymbolicLink(dir.resolve("link"), dir.relativize(checkout.resolve("biwolfe")));
    environment =
        Map.of(
            "PATH",
            dir.resolve("tools/bin") + ":" + System.getenv("PATH"),
            "JAVA_HOME",
            dir.resolve("tools").toString());
  }

  private int builds() throws IOException {
    return Files.readAllLines(checkout.resolve("builds")).size();
  }

  /** Makes the whole checkout old, since a file system's clock may tick slower than this test. */
  private void age() throws IOException {
    try (Stream<Path> files = Files.walk(checkout)) {
      for (Path file : files.toList()) {
        Files.setLastModifiedTime(file, FileTime.from(Instant.EPOCH));
      }
    }
  }

  @Test
  void buildsOnFirstUseAndAfterAChangeOrADeletion() throws Exception {
    Invocation first = Child.run(dir, environment, link, "a b", "*").succeeded();
    assertThat(first.out()).endsWith("biwolfe.jar\na b\n*\n").doesNotContain("chatter");
    assertThat(first.err()).isEmpty();
    Child.run(dir, environment, link).succeeded();
    assertThat(builds()).isEqualTo(1);

    age();
    Files.writeString(source, "changed");
    Child.run(dir, environment, link).succeeded();
    assertThat(builds()).isEqualTo(2);

    age();
    Files.delete(source);
    Child.run(dir, environment, link).succeeded();
    assertThat(builds()).isEqualTo(3);
  }

  @Test
  void twoAtOnceBuildOnce() throws Exception {
    try (Child one = new Child(dir, environment, "env", "SLOW=0.5", link);
        Child two = new Child(dir, environment, "env", "SLOW=0.5", link)) {
      one.finish().succeeded();
      two.finish().succeeded();
    }
    assertThat(builds()).isEqualTo(1);
  }

  @Test
  void aKilledOrFailedBuildIsTriedAgain() throws Exception {
    try (Child killed = new Child(dir, environment, "env", "SLOW=600", link)) {
      killed.await(() -> Files.exists(checkout.resolve("builds")));
    }
    Invocation failed = Child.run(dir, environment, "env", "BROKEN=1", link);
    assertThat(failed.exitCode()).isEqualTo(1);
    assertThat(failed.out()).isEmpty();
    assertThat(failed.err()).contains("chatter", "the build failed");
    Child.run(dir, environment, link).succeeded();
    assertThat(builds()).isEqualTo(3);
  }

  @Test
  void theClassArchiveIsRecordedWithNoCompilationWaiting() throws Exception {
    Path calls = dir.resolve("calls");
    script(dir.resolve("tools/bin/java"), "#!/bin/sh\necho \"$@\" >>'" + calls + "'\n");
    Child.run(dir, environment, link);
    assertThat(Files.readAllLines(calls))
        .satisfiesExactly(
            recording -> assertThat(recording).contains("-XX:ArchiveClassesAtExit", "-Xbatch"),
            run -> assertThat(run).doesNotContain("-Xbatch"));
  }

  @Test
  void theUsersFlagsComeLastAndMayNameACollector() throws Exception {
    Invocation run =
        Child.run(dir, environment, "env", "BIWOLFE_JAVA_OPTS=-Xmx1g -XX:+UseSerialGC", link);
    assertThat(run.out())
        .contains("-Xmx1g\n-XX:+UseSerialGC\n-jar\n")
        .doesNotContain("collector.options");
  }

  @ParameterizedTest
  @CsvSource({
    "_JAVA_OPTIONS=-XX:+UseZGC, false, true",
    "JDK_JAVA_OPTIONS=-XX:+UseContainerSupport -XX:MaxGCPauseMillis=200, true, true",
    "JAVA_TOOL_OPTIONS=-XX:MaxRAMPercentage=50, true, false"
  })
  void theEnvironmentKeepsJustWhatItChooses(String setting, boolean ourCollector, boolean ourHeap)
      throws Exception {
    String flags = Child.run(dir, environment, "env", setting, link).succeeded().out();
    assertThat(flags.contains("collector.options")).isEqualTo(ourCollector);
    assertThat(flags.contains("MaxRAMPercentage")).isEqualTo(ourHeap);
  }
}
