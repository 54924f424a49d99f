package dev.biwolfe.distill.internal.encoding;

import dev.biwolfe.distill.Features;
import java.io.Serializable;
import java.util.List;

/** Features that lie in parts on other machines. Reading a single row works, but is slow. */
public interface RemoteFeatures extends Features {
  /** Work on one part. */
  @FunctionalInterface
  interface Task<R extends Serializable> extends Serializable {
    R apply(Features part);
  }

  /** Runs a task where each part lies, and returns the results in the order of the rows. */
  <R extends Serializable> List<R> onEachPart(Task<R> task);

  /**
   * Copies some rows to this process.
   *
   * @throws dev.biwolfe.kernel.InsufficientMemoryException if they are too many
   */
  Features fetch(int[] rows);

  /** Encodes some rows, which rise, and leaves them where they are. */
  EncodedRows encode(SampleEncoder encoder, int[] rows);
}
