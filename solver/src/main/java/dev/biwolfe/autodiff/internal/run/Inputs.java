package dev.biwolfe.autodiff.internal.run;

import dev.biwolfe.autodiff.internal.graph.Node;
import dev.biwolfe.autodiff.internal.graph.Source;
import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Buffer;
import dev.biwolfe.kernel.Matrix;
import java.util.HashMap;
import java.util.Map;

/** The values of the parts that some programs share, and the time of their latest changes. */
public final class Inputs implements Buffer {
  private final Backend backend;
  private final OwnedBuffers buffers;
  private final Map<Node, Matrix> values = new HashMap<>();

  /** For each set of sources, when one of them last changed. */
  private final long[] changes = new long[1 << Source.values().length];

  private long now;

  public Inputs(Backend backend) {
    this.backend = backend;
    buffers = new OwnedBuffers(backend);
  }

  public Backend backend() {
    return backend;
  }

  /** Returns the matrix of a part. Whoever writes it then calls {@link #changed}. */
  Matrix of(Node part) {
    Matrix value = values.get(part);
    if (value == null) {
      value = buffers.matrix(part.rows(), part.columns());
      values.put(part, value);
    }
    return value;
  }

  void changed(Source source) {
    now++;
    for (int sources = 0; sources < changes.length; sources++) {
      if ((sources & source.bit()) != 0) {
        changes[sources] = now;
      }
    }
  }

  long latestChange(int sources) {
    return changes[sources];
  }

  @Override
  public void close() {
    buffers.close();
  }
}
