package dev.biwolfe.bench;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.BackendOptions;
import dev.biwolfe.kernel.Backends;
import dev.biwolfe.kernel.Matrix;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The settings and the backend that the benchmarks share. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, and then calls the set-up.
public abstract class OnBackend {
  /** The backend's name. {@link Launcher} adds cuda where a real device exists. */
  @Param({"simd", "scalar"})
  public String backend;

  /** The number of threads, or 0 for all cores. */
  @Param("0")
  public int threads;

  Backend device;
  private final SplittableRandom random = new SplittableRandom(0);
  private Matrix marker;

  /** Opens the backend and loads the data. */
  @Setup
  public void open() {
    device = Backends.open(backend, BackendOptions.defaults().withThreads(threadCount()));
    if (Launcher.isEmulated(device)) {
      device.close();
      throw new IllegalStateException("an emulated device is never timed");
    }
    marker = device.matrix(1, 1);
    load();
  }

  abstract void load();

  int threadCount() {
    return threads == 0 ? Runtime.getRuntime().availableProcessors() : threads;
  }

  /** Closes the backend, and with it the data. */
  @TearDown
  public void close() {
    device.close();
  }

  /** Reads a number back, which waits for a GPU to finish the kernels before it. */
  double finish() {
    return marker.maxAbs();
  }

  /** Writes a gradient to a file, for a peer's to be compared with, if a file is named. */
  static void export(String file, Supplier<double[]> gradient) {
    if (!file.isEmpty()) {
      try {
        Files.writeString(Path.of(file), Arrays.toString(gradient.get()));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** Returns a matrix of random numbers between 0 and 1. */
  Matrix random(int rows, int columns) {
    Matrix matrix = device.matrix(rows, columns);
    matrix.upload(random.doubles((long) rows * columns).toArray());
    return matrix;
  }

  /** Returns a vector of random classes. */
  Matrix classes(int rows, int count) {
    return device.vector(random.ints(rows, 0, count).asDoubleStream().toArray());
  }
}
