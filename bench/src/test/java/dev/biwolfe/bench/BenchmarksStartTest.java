package dev.biwolfe.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biwolfe.kernel.TableData;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs each benchmark once on tiny data. Nothing here is timed. */
class BenchmarksStartTest {
  @Test
  void everyBenchmarkRuns() throws Exception {
    Options once =
        new OptionsBuilder()
            .mode(Mode.SingleShotTime)
            .forks(0)
            .warmupIterations(0)
            .measurementIterations(1)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .param("backend", "simd")
            .param("graph", "200")
            .param("nodes", "200")
            .param("rows", "300")
            .param("features", "6")
            .param("effort", "0.001")
            .param("length", "2000")
            .param("table", "40x12", "40x12/3")
            .param("columns", "4")
            .build();
    List<String> declared =
        Stream.of(
                GraphKernels.class,
                MatrixKernels.class,
                TableKernels.class,
                Searches.class,
                Reading.class,
                LayerHypergradient.class,
                DistillHypergradient.class,
                TuningHypergradient.class,
                WeightedLasso.class,
                LayerSolve.class,
                DistillSolve.class)
            .flatMap(type -> Arrays.stream(type.getMethods()))
            .filter(method -> method.isAnnotationPresent(Benchmark.class))
            .map(method -> method.getDeclaringClass().getName() + "." + method.getName())
            .toList();
    assertThat(new Runner(once).run())
        .extracting(result -> result.getParams().getBenchmark())
        .hasSameElementsAs(declared);
  }

  @Test
  void twoBackendsShareARowOfTheTable() throws Exception {
    Options once =
        new OptionsBuilder()
            .include("GraphKernels.product$")
            .mode(Mode.SingleShotTime)
            .forks(0)
            .warmupIterations(0)
            .measurementIterations(1)
            .verbosity(VerboseMode.SILENT)
            .param("backend", "simd", "scalar")
            .param("graph", "200")
            .build();
    assertThat(SideBySide.table(new Runner(once).run(), "simd", "scalar").lines().skip(2))
        .singleElement()
        .asString()
        .matches("\\| GraphKernels.product columns=8 graph=200 threads=0( \\| [0-9.]+){3} \\|");
  }

  @Test
  void theDataCanComeFromFiles(@TempDir Path folder) throws Exception {
    Path graph = Files.writeString(folder.resolve("g.csv"), "layer,source,target\na,x,y\nb,y,z\n");
    Path table = Files.writeString(folder.resolve("t.csv"), "u,v,label\n1,2,a\n3,4,b\n");
    assertThat(SampleGraphs.of(graph.toString()).edges()).isEqualTo(2);
    assertThat(((TableData.Dense) SampleTables.of(table.toString())).values())
        .containsExactly(1, 2, 3, 4);
  }
}
