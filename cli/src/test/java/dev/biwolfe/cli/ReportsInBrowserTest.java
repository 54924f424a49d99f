package dev.biwolfe.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Opens both reports in Chromium, each in a wide and a narrow frame of inspector.html, and leaves a
 * screenshot in target/reports.png.
 */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "its file names cannot hold markup")
class ReportsInBrowserTest {
  private static final String MARKUP = "</h1><script>alert(1)</script>\"'><img src=x>&amp;%s";
  private static final String UNBROKEN = "Größe" + "W".repeat(120);
  private static final String FILE_NAME = "<img src=x onerror=alert(1)>.csv";

  private static Map<String, String> facts;

  @BeforeAll
  static void open(@TempDir Path dir) throws Exception {
    Optional<Path> chromium = findChromium();
    assumeTrue(chromium.isPresent() || Boolean.getBoolean("biwolfe.requireTools"), "no Chromium");
    assertThat(chromium).as("Chromium on the path").isPresent();
    for (Job job : Job.values()) {
      List<Object> command = job.write(dir.resolve(FILE_NAME), MARKUP, UNBROKEN);
      Job.run(command, dir.resolve(job.name().toLowerCase(Locale.ROOT))).succeeded();
    }
    Path inspector = dir.resolve("inspector.html");
    try (InputStream page = ReportsInBrowserTest.class.getResourceAsStream("inspector.html")) {
      Files.copy(page, inspector);
    }
    String dom =
        Child.run(dir, Map.of(), chromium.orElseThrow(), flags(dir), inspector.toUri())
            .succeeded()
            .out();
    facts =
        Pattern.compile("(?m)^(\\w+\\.\\w+\\.\\w+)=(.*)$")
            .matcher(dom)
            .results()
            .collect(toMap(line -> line.group(1), line -> URLDecoder.decode(line.group(2), UTF_8)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"layers.wide", "layers.narrow", "distill.wide", "distill.narrow"})
  void namesStayTextAndNothingLoads(String frame) {
    assertThat(facts.get(frame + ".text")).contains(MARKUP, UNBROKEN, FILE_NAME);
    assertThat(count(frame, "active")).isZero();
    assertThat(count(frame, "loaded")).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "layers.wide, 2, 3",
    "layers.narrow, 1, 3",
    "distill.wide, 2, 2",
    "distill.narrow, 1, 2"
  })
  void thePageFitsItsWindow(String frame, int columns, int curves) {
    assertThat(count(frame, "overflow")).isZero();
    assertThat(count(frame, "cardColumns")).isEqualTo(columns);
    assertThat(count(frame, "curves")).isEqualTo(curves);
    assertThat(count(frame, "clipped")).isZero();
    assertThat(count(frame, "hiddenNumbers")).isZero();
    assertThat(count(frame, "shortestTrack")).isGreaterThan(60);
  }

  @ParameterizedTest
  @CsvSource({"layers, Layer weights, equal weights", "distill, Classes, random"})
  void theReportShowsWhatWasLearnedAndHow(String command, String learned, String baseline) {
    assertThat(facts.get(command + ".wide.text"))
        .contains(learned, baseline, "Frank-Wolfe gap", "Objective", "Kinds of step", "Settings")
        .contains("biwolfe " + command + " '");
  }

  private static int count(String frame, String fact) {
    return Integer.parseInt(facts.get(frame + "." + fact));
  }

  private static Optional<Path> findChromium() {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
        .flatMap(
            folder ->
                Stream.of("chromium", "chromium-browser", "google-chrome")
                    .map(name -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }

  private static List<String> flags(Path dir) {
    // Chromium refuses to start as root with its sandbox on.
    boolean root = System.getProperty("user.name").equals("root");
    return Stream.concat(
            root ? Stream.of("--no-sandbox") : Stream.empty(),
            Stream.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + dir.resolve("profile"),
                "--allow-file-access-from-files",
                "--window-size=3140,3200",
                "--screenshot=" + Path.of("target", "reports.png").toAbsolutePath(),
                "--dump-dom"))
        .toList();
  }
}
