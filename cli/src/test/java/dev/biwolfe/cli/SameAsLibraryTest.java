package dev.biwolfe.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biwolfe.cli.json.JsonValue;
import dev.biwolfe.distill.Distillation;
import dev.biwolfe.distill.DistillationResult;
import dev.biwolfe.distill.Distiller;
import dev.biwolfe.distill.Features;
import dev.biwolfe.distill.Quality;
import dev.biwolfe.distill.Samples;
import dev.biwolfe.formats.InputGraph;
import dev.biwolfe.formats.InputTable;
import dev.biwolfe.formats.NodeLabels;
import dev.biwolfe.formats.ReadOptions;
import dev.biwolfe.formats.Source;
import dev.biwolfe.formats.Tables;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.BackendOptions;
import dev.biwolfe.kernel.Backends;
import dev.biwolfe.multilayer.Blend;
import dev.biwolfe.multilayer.Classification;
import dev.biwolfe.multilayer.Labels;
import dev.biwolfe.multilayer.MultilayerGraph;
import dev.biwolfe.multilayer.NodeClassifier;
import dev.biwolfe.solver.Result;
import dev.biwolfe.solver.Supervisor;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A Java program gets the numbers of each command and preset, to the last digit. */
class SameAsLibraryTest {
  private final Backend backend = Backends.open("scalar", BackendOptions.defaults());
  @TempDir Path dir;

  @AfterEach
  void close() {
    backend.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"default", "paper"})
  void layers(String preset) {
    Invocation.of("generate", "graph", "--nodes", 60, "--classes", 2, "--known", 0.4, "--out", dir)
        .succeeded();
    Path edges = dir.resolve("graph.csv");
    Path known = dir.resolve("known.csv");
    JsonValue written = run(List.of("layers", edges, "--labels", known), preset, List.of());

    InputGraph input = InputGraph.read(Source.allOf(List.of(edges)), ReadOptions.defaults());
    NodeLabels labels = input.readLabels(Source.of(known));
    int[] classes = new int[input.nodeCount()];
    Arrays.fill(classes, Labels.NONE);
    for (int i = 0; i < labels.size(); i++) {
      classes[labels.node(i)] = labels.classNames().indexOf(labels.label(i));
    }
    MultilayerGraph graph =
        MultilayerGraph.of(
            classes.length, input.layerNames().size(), to -> input.forEachEdge(to::edge));
    NodeClassifier classifier =
        preset.equals("paper") ? NodeClassifier.paper() : NodeClassifier.defaults();
    Classification fit =
        classifier.withSeed(3).withBaselines(true).fit(graph, Labels.of(classes), backend);

    assertSameSolve(written, fit.result());
    assertThat(written.get("baselines").get("equal_weights").number())
        .isEqualTo(fit.baselines().orElseThrow().equal());
    assertThat(written.has("contributions")).isEqualTo(fit.blend().isPresent());
    for (Blend.Part part : fit.blend().map(Blend::parts).orElse(List.of())) {
      assertThat(written.get("contributions").get("scores").get(part.name()).get("weight").number())
          .isEqualTo(part.weight());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"default", "paper"})
  void distill(String preset) {
    Invocation.of(
            "generate", "table", "--rows", 60, "--test-rows", 50, "--features", 4, "--out", dir)
        .succeeded();
    Path train = dir.resolve("train.csv");
    Path test = dir.resolve("test.csv");
    // On so small a table the paper's objective is flat, and its start meets the usual tolerance.
    boolean paper = preset.equals("paper");
    List<Object> exact = paper ? List.of("--tolerance", 0) : List.of();
    JsonValue written =
        run(List.of("distill", train, "--test", test, "--budget", 5), preset, exact);

    Tables tables =
        Tables.read(Source.of(train), List.of(), List.of(Source.of(test)), ReadOptions.defaults());
    Distiller distiller =
        paper
            ? Distiller.paper(5).withPaperSolver().withSolver(s -> s.withTolerance(0))
            : Distiller.of(5);
    distiller = distiller.withSeed(3).withTest(samples(tables.test().orElseThrow()));
    Samples training = samples(tables.training());
    try (Distillation job = distiller.open(backend, training)) {
      DistillationResult found = job.run(Supervisor.none());
      int[] rows = found.subset().rows();

      assertSameSolve(written, found.relaxed());
      assertThat(written.get("selected").numbers())
          .isEqualTo(Arrays.stream(rows).mapToDouble(row -> row + 1).toArray());
      assertThat(written.get("test_accuracy").number())
          .isEqualTo(((Quality.Classification) found.test().orElseThrow()).accuracy());
      assertThat(distiller.distill(backend, training).rows()).isEqualTo(rows);
    }
  }

  private JsonValue run(List<Object> command, String preset, List<Object> flags) {
    Job.run(
            Stream.concat(command.stream(), flags.stream()).toList(),
            dir.resolve("out"),
            "--preset",
            preset,
            "--seed",
            3)
        .succeeded();
    return JsonValue.read(dir.resolve("out/result.json"));
  }

  private static void assertSameSolve(JsonValue written, Result result) {
    assertThat(result.iterations()).isPositive();
    assertThat(written.get("objective").number()).isEqualTo(result.objective());
    assertThat(written.get("gap").number()).isEqualTo(result.gap());
    assertThat(written.get("evaluations").number()).isEqualTo((double) result.evaluations());
  }

  private static Samples samples(InputTable table) {
    double[][] rows = new double[table.rows()][table.columns()];
    for (int row = 0; row < rows.length; row++) {
      table.copyRow(row, rows[row], 0);
    }
    return Samples.classification(Features.dense(rows), table.classes());
  }
}
