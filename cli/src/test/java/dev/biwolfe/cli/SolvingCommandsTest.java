package dev.biwolfe.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.biwolfe.cli.json.JsonValue;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What layers and distill must do alike, from the command line to the output folder. */
@ParameterizedClass
@EnumSource(Job.class)
class SolvingCommandsTest {
  @Parameter Job job;
  @TempDir Path dir;
  private List<Object> command;
  private Path out;

  @BeforeEach
  void writeInput() throws IOException {
    command = job.in(dir);
    out = dir.resolve("out");
  }

  @Test
  void theFolderHoldsThePromisedFilesAndMembers() throws IOException {
    Invocation run = run("--json").succeeded();
    assertThat(run.err()).isEmpty();
    assertThat(contents(out))
        .containsEntry("result.json", run.out())
        .containsKeys("trace.csv", "report.html")
        .containsKeys(job.ownFiles.toArray(String[]::new))
        .hasSize(3 + job.ownFiles.size());
    assertThat(result().keys()).contains("status", "backend", "evaluations", "data", "settings");
    assertThat(result().get("point").keys()).isEqualTo(result().get("gradient").keys());
    assertThat(result().get("seconds").keys()).contains("read", "solve");
    assertThat(number("format")).isOne();
    assertThat(number("verified_gap")).isCloseTo(number("gap"), within(1e-4 + number("gap") / 4));

    List<String> trace = Files.readAllLines(out.resolve("trace.csv"));
    int steps = (int) number("iterations");
    assertThat(trace)
        .hasSize(steps + 2)
        .startsWith("iteration,objective,gap,step_kind,step_size,active_set,seconds");
    assertThat(Stream.of(trace.get(steps + 1).split(",", -1)).limit(3).map(Double::valueOf))
        .containsExactly((double) steps, number("objective"), number("gap"));
  }

  @Test
  void aRunRemovesTheEarlierRunsOwnFilesAndNoOthers() throws IOException {
    Job other = job == Job.LAYERS ? Job.DISTILL : Job.LAYERS;
    Job.run(other.in(Files.createDirectory(dir.resolve("other"))), out).succeeded();
    Files.writeString(out.resolve("notes.csv"), "mine");
    List<String> kept =
        new ArrayList<>(List.of("notes.csv", "result.json", "trace.csv", "report.html"));
    kept.addAll(job.ownFiles);
    run().succeeded();
    assertThat(contents(out)).containsOnlyKeys(kept);

    Files.writeString(out.resolve(job.ownFiles.get(0)), "edited");
    Job.run(other.in(dir.resolve("other")), out).succeeded();
    assertThat(contents(out)).containsEntry(job.ownFiles.get(0), "edited");
  }

  @Test
  void aResultThatCannotBePrintedIsAFailure() throws IOException {
    Writer closed = Writer.nullWriter();
    closed.close();
    StringWriter err = new StringWriter();
    assertThat(
            Main.run(
                new PrintWriter(closed),
                new PrintWriter(err),
                Invocation.words(command, "--json", "--out", out)))
        .isOne();
    assertThat(err.toString()).contains("cannot write to standard output");
  }

  @Test
  void aFolderWithNothingToResumeSaysSo() throws IOException {
    run("--start", Files.createDirectory(dir.resolve("early"))).wasRefused("without --start");
  }

  @Test
  void aQuietRunPrintsOnlyItsWarnings() {
    Invocation run = run("--quiet", "--hypergradient", "cg", "--inner-step", 0.1).succeeded();
    assertThat(run.out()).isEmpty();
    assertThat(run.err().lines())
        .containsExactly(
            "biwolfe: warning: --inner-step has no effect without --hypergradient itd or aid");
  }

  @Test
  void aFlagOverridesItsPartOfThePresetWhereverItStands() {
    Invocation run = run("--max-iterations", 2, "--tolerance", 0, "--preset", "paper", "--json");
    assertThat(run.succeeded().out())
        .contains("\"status\": \"max-iterations\"", "\"iterations\": 2,", "\"step\": \"short\"");
  }

  @Test
  void noTimeStillGivesAResult() {
    assertThat(run("--time-limit", 0, "--tolerance", 0, "--json").succeeded().out())
        .contains("\"status\": \"time-limit\"", "\"iterations\": 0,");
  }

  @Test
  void looseInnerSolvesAreReportedEverywhere() throws IOException {
    Invocation run = run("--hypergradient", "aid", "--inner-iterations", 1, "--max-iterations", 0);
    String warning = "the inner solves were too loose";
    assertThat(run.succeeded().err()).contains("warning: " + warning);
    assertThat(contents(out).get("result.json")).contains(warning);
    assertThat(contents(out).get("report.html")).contains(warning);
    double verified = number("verified_gap");
    run("--inner-tolerance", 1e-12, "--max-iterations", 0).succeeded();
    assertThat(verified).isCloseTo(number("gap"), within(1e-6 * verified));
  }

  @Test
  void aResultIsAStartForItsOwnFolder() {
    run("--inner-tolerance", 1e-12, "--max-iterations", 3).succeeded();
    double objective = number("objective");
    for (Path start : List.of(out, out.resolve("result.json"))) {
      run("--inner-tolerance", 1e-12, "--max-iterations", 0, "--start", start).succeeded();
      assertThat(number("objective")).isCloseTo(objective, within(1e-9));
    }
  }

  /** The fixtures are what version 0.1.0 wrote for these inputs. They must never be rewritten. */
  @ParameterizedTest
  @EnumSource(Job.class)
  void theSummaryAndTheResultSayWhyTheRunEnded(Job job) throws IOException {
    Path out = dir.resolve("explained");
    List<Object> command = job.in(dir);
    String sentence = "Only the start was evaluated; allow some iterations to improve it.";
    assertThat(Job.run(command, out, "--max-iterations", 0).succeeded().out()).contains(sentence);
    assertThat(out.resolve("result.json")).content().contains("\"explanation\": \"" + sentence);
    assertThat(
            Job.run(command, out, "--tolerance", 0, "--relative-tolerance", 0.5, "--json")
                .succeeded()
                .out())
        .contains("\"status\": \"converged\"", "\"relative_tolerance\": 0.5");
  }

  /** Each release has left a result of each command. Those of the first have no suffix. */
  @ParameterizedTest
  @ValueSource(strings = {"", "-5c5f3db"})
  void aResultOfFormatOneStillStartsARun(String release) throws IOException {
    Path fixture = Path.of("src/test/resources/format-1", command.get(0) + release + ".json");
    run("--start", fixture, "--max-iterations", 0).succeeded();
    List<Double> expected = coordinates(JsonValue.read(fixture).get("point"));
    assertThat(coordinates(result().get("point")))
        .zipSatisfy(expected, (got, given) -> assertThat(got).isCloseTo(given, within(1e-12)));

    String newer = Files.readString(fixture).replace("\"format\": 1", "\"format\": 2");
    run("--start", Files.writeString(dir.resolve("newer.json"), newer)).wasRefused("upgrade");
  }

  private List<Double> coordinates(JsonValue point) {
    if (job == Job.DISTILL) {
      return Arrays.stream(point.get("weights").numbers()).boxed().toList();
    }
    JsonValue beta = point.get("beta");
    return Stream.of(point.get("alpha"), beta.get("work"), beta.get("lunch"), point.get("lambda"))
        .map(JsonValue::number)
        .toList();
  }

  @Test
  void aFailedRunLeavesEarlierResultsAsTheyWere() throws IOException {
    run().succeeded();
    Map<String, String> before = contents(out);
    Invocation diverged =
        run("--hypergradient", "itd", "--inner-step", 1e6, "--inner-iterations", 500);
    assertThat(diverged.exitCode()).isOne();
    assertThat(diverged.err()).hasLineCount(1).contains("does not contract", "smaller inner step");
    run("--start", Files.writeString(dir.resolve("start.json"), "{}")).wasRefused("start.json:1");
    Files.delete(dir.resolve("input.csv"));
    run().wasRefused("input.csv");
    assertThat(contents(out)).isEqualTo(before);
  }

  @Test
  void anUnwritableFolderIsRefusedBeforeTheInputIsRead() throws IOException {
    Files.delete(dir.resolve("input.csv"));
    Files.writeString(out, "in the way");
    run().wasRefused("cannot write to " + out, "--out");
    assertThat(out).hasContent("in the way");
  }

  @Test
  void anInputWithTheNameOfAnOutputIsKept() throws IOException {
    for (String name : Stream.concat(job.ownFiles.stream(), Stream.of("trace.csv")).toList()) {
      Path folder = Files.createTempDirectory(dir, "both");
      List<Object> clashing = job.write(folder.resolve(name), "a", "b");
      Map<String, String> before = contents(folder);
      Job.run(clashing, folder).wasRefused(name, "would be overwritten");
      assertThat(contents(folder)).isEqualTo(before);
    }
  }

  /** These have a decimal comma, a dotless i, and digits of their own. */
  @Test
  void theLocaleChangesNothing() throws IOException {
    Locale usual = Locale.getDefault();
    try {
      Map<String, String> expected = everythingButTimes(Locale.ROOT);
      for (String tag : List.of("tr-TR", "ar-EG")) {
        assertThat(everythingButTimes(Locale.forLanguageTag(tag))).isEqualTo(expected);
      }
    } finally {
      Locale.setDefault(usual);
    }
  }

  private Map<String, String> everythingButTimes(Locale locale) throws IOException {
    Locale.setDefault(locale);
    String summary = run("--method", "PAIRWISE", "--tolerance", 0.001).succeeded().out();
    Map<String, String> texts = contents(out);
    texts.put("summary", summary);
    String times = "(?m)[\\d.]+ s\\b|\"(read|solve|finish)\": [-\\d.E]+";
    texts.replaceAll((name, text) -> text.replaceAll(times, ""));
    texts.put("trace.csv", texts.get("trace.csv").replaceAll("(?m),[-\\d.E]+$", ""));
    return texts;
  }

  private Invocation run(Object... flags) {
    return Job.run(command, out, flags);
  }

  private JsonValue result() {
    return JsonValue.read(out.resolve("result.json"));
  }

  private double number(String member) {
    return result().get(member).number();
  }

  private static Map<String, String> contents(Path folder) throws IOException {
    Map<String, String> texts = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        texts.put(file.getFileName().toString(), Files.readString(file));
      }
    }
    return texts;
  }
}
