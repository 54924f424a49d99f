package dev.biwolfe.kernel.gpu.internal.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biwolfe.kernel.BackendUnavailableException;
import dev.biwolfe.kernel.Elementwise;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** The CUDA C++ of the kernels as one program, and the constants that it shares with the host. */
public final class KernelSource {
  /** Where the build puts the sources and the compiled images. */
  static final String FOLDER = "/dev/biwolfe/kernel/gpu/";

  /** The threads of every block. */
  static final int BLOCK = 256;

  static final int WARP = 32;

  /** The most entries of a sparse row that one team sums. */
  public static final int SEGMENT = 256;

  /** The most columns whose sums a thread holds at once. */
  static final int TILE = 8;

  /** The bits of a key that one round of the radix selection settles. */
  public static final int DIGIT_BITS = 8;

  /** The size of the radix selection's state: two longs and a histogram. */
  public static final int THRESHOLD_BYTES = 2 * Long.BYTES + (Integer.BYTES << DIGIT_BITS);

  private static final List<String> FILES =
      List.of(
          "threads.cu",
          "matrix.cu",
          "cg.cu",
          "losses.cu",
          "search.cu",
          "smallest.cu",
          "tiles.cu",
          "sparse.cu",
          "rearrange.cu",
          "graph.cu",
          "laplacian.cu");

  private KernelSource() {}

  public static String text() {
    StringBuilder text = new StringBuilder();
    text.append(constant("BLOCK", BLOCK))
        .append(constant("WARP", WARP))
        .append(constant("SEGMENT", SEGMENT))
        .append(constant("TILE", TILE))
        .append(constant("DIGIT_BITS", DIGIT_BITS))
        .append(constant("THRESHOLD_BYTES", THRESHOLD_BYTES));
    for (Elementwise function : Elementwise.values()) {
      text.append(constant(function.name(), code(function)));
    }
    for (String file : FILES) {
      text.append("#line 1 \"").append(file).append("\"\n").append(read(file));
    }
    return text.toString();
  }

  /** Returns the number by which the kernels know a function. */
  @SuppressWarnings("EnumOrdinal") // Both sides take it from here, in the same run.
  public static int code(Elementwise function) {
    return function.ordinal();
  }

  private static String constant(String name, int value) {
    return "constexpr int " + name + " = " + value + ";\n";
  }

  public static String read(String file) {
    try (InputStream in = KernelSource.class.getResourceAsStream(FOLDER + file)) {
      if (in == null) {
        throw new IOException("it is not on the class path");
      }
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new BackendUnavailableException("cannot read " + file + ": " + e.getMessage(), e);
    }
  }
}
