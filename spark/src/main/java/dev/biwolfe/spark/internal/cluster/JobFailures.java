package dev.biwolfe.spark.internal.cluster;

import dev.biwolfe.formats.InputException;
import dev.biwolfe.kernel.BackendUnavailableException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.spark.SparkThrowable;

/** Finds the cause among the exceptions that Spark wraps around a task's. */
public final class JobFailures {
  private static final int LONGEST_CAUSE = 400;

  private JobFailures() {}

  /** Runs work on Spark. Bad input is an {@link InputException}, as on one machine. */
  public static <R> R translating(Callable<R> work) {
    try {
      return work.call();
    } catch (Exception failure) { // Scala declares none of its checked exceptions.
      throw translated(failure);
    }
  }

  private static RuntimeException translated(Exception failure) {
    List<Throwable> chain =
        Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
            .limit(50)
            .toList();
    Throwable root = chain.get(chain.size() - 1);
    for (Throwable link : chain) {
      if (link instanceof InputException input) {
        return input;
      }
      if (link instanceof SparkThrowable spark
          && errorClass(spark).matches("FAILED_READ_FILE.*|CANNOT_READ_FILE_FOOTER")) {
        Map<String, String> details = spark.getMessageParameters();
        String file = details.getOrDefault("path", details.getOrDefault("file", "a file"));
        return new InputException(
            Origin.plain(file),
            0,
            "cannot be read (" + firstLine(root) + ")",
            "check the file, or write it again");
      }
    }
    if (failure instanceof RuntimeException own && !(failure instanceof SparkThrowable)) {
      return own;
    }
    boolean memory = root instanceof OutOfMemoryError || firstLine(root).contains("code 52");
    var failed =
        new BackendUnavailableException(
            "a Spark job failed: "
                + firstLine(root)
                + (memory ? "; raise spark.executor.memory, or the number of partitions" : "")
                + (exceedsResultLimit(root) ? "; raise it, or the number of partitions" : ""));
    // As a cause, an executor's lack of memory would pass for this process's.
    failed.addSuppressed(failure);
    return failed;
  }

  @SuppressWarnings("deprecation") // Spark 3.5 lacks its successor.
  private static String errorClass(SparkThrowable failure) {
    return String.valueOf(failure.getErrorClass());
  }

  static boolean exceedsResultLimit(Throwable failure) {
    return firstLine(failure).contains("spark.driver.maxResultSize");
  }

  /** Returns the start of what an exception says. */
  public static String firstLine(Throwable failure) {
    String line =
        Objects.requireNonNullElse(failure.getMessage(), failure.toString())
            .lines()
            .findFirst()
            .orElse("");
    return line.substring(0, Math.min(LONGEST_CAUSE, line.length()));
  }
}
