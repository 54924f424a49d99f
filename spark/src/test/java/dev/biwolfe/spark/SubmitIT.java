package dev.biwolfe.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar, as spark-submit starts it. */
class SubmitIT {
  @Test
  void theJarRunsACommand(@TempDir Path folder) throws IOException {
    assertThat(Run.alone(folder, "generate", "graph", "--nodes", 200, "--classes", 2).code())
        .isZero();
    List<Object> job =
        List.of(
            "layers",
            folder.resolve("graph.csv"),
            "--labels",
            folder.resolve("known.csv"),
            "--test-labels",
            folder.resolve("truth.csv"),
            "--max-iterations",
            1,
            "--folds",
            1,
            "--no-baselines",
            "--self-training",
            0);
    Path out = folder.resolve("spark");
    List<String> words =
        Run.words(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "@conf/jvm.options",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                "conf" + File.pathSeparator + "target/home/jars/*",
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                "local[2]",
                "target/biwolfe-spark.jar",
                job,
                "--out",
                out,
                "--quiet")
            .toList();
    ProcessBuilder builder = new ProcessBuilder(words).redirectErrorStream(true);
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    Process process = builder.start();
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    new Run(process.onExit().join().exitValue(), said, out)
        .agreesWith(Run.alone(folder.resolve("alone"), job));
  }
}
