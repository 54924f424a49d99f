package dev.biwolfe.bench;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.BackendOptions;
import dev.biwolfe.kernel.Backends;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Times {@code cuda} beside {@code simd}, and prints one Markdown table. */
public final class SideBySide {
  private static final String BENCHMARKS =
      "GraphKernels.(product|singleProduct|edgeDots)$|TableKernels|(Layer|Distill)(Hypergradient|Solve)";

  private SideBySide() {}

  /** Takes JMH's own arguments, which may name other benchmarks and sizes. */
  public static void main(String[] args) throws CommandLineOptionException, RunnerException {
    CommandLineOptions given = new CommandLineOptions(args);
    ChainedOptionsBuilder options =
        new OptionsBuilder().parent(given).param("backend", "simd", "cuda").shouldFailOnError(true);
    if (given.getIncludes().isEmpty()) {
      options.include(BENCHMARKS);
    }
    String machine = describe("simd") + describe("cuda");
    String table = table(new Runner(options.build()).run(), "simd", "cuda");
    System.out.printf(
        "%n%s- %s %s, Java %s%n%n%s",
        machine,
        System.getProperty("os.name"),
        System.getProperty("os.version"),
        Runtime.version(),
        table);
  }

  private static String describe(String name) {
    try (Backend backend = Backends.open(name, BackendOptions.defaults())) {
      if (Launcher.isEmulated(backend)) {
        throw new IllegalStateException("an emulated device is never timed");
      }
      return "- " + name + ": " + backend.description() + "\n";
    }
  }

  /** Returns a row for each benchmark and size, with the first backend's time over the second's. */
  static String table(Collection<RunResult> results, String first, String second) {
    Map<String, Map<String, Double>> rows = new LinkedHashMap<>();
    for (RunResult result : results) {
      rows.computeIfAbsent(title(result.getParams()), title -> new HashMap<>())
          .put(result.getParams().getParam("backend"), result.getPrimaryResult().getScore());
    }
    StringBuilder text = new StringBuilder();
    text.append(
        "| benchmark | %s, ms | %s, ms | ratio |\n|---|---|---|---|\n".formatted(first, second));
    rows.forEach(
        (title, times) -> {
          double one = times.getOrDefault(first, Double.NaN);
          double other = times.getOrDefault(second, Double.NaN);
          text.append(
              String.format(
                  Locale.ROOT, "| %s | %.3f | %.3f | %.2f |\n", title, one, other, one / other));
        });
    return text.toString();
  }

  private static String title(BenchmarkParams run) {
    return run.getBenchmark().replace(SideBySide.class.getPackageName() + ".", "")
        + run.getParamsKeys().stream()
            .filter(key -> !key.equals("backend"))
            .map(key -> " " + key + "=" + run.getParam(key))
            .collect(Collectors.joining());
  }
}
