package dev.biwolfe.internal.buffers;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Buffer;
import dev.biwolfe.kernel.Matrix;
import java.util.ArrayList;
import java.util.List;

/** Buffers that are released together. */
public final class OwnedBuffers implements Buffer {
  private final Backend backend;
  private final List<Buffer> buffers = new ArrayList<>();

  public OwnedBuffers(Backend backend) {
    this.backend = backend;
  }

  public <T extends Buffer> T own(T buffer) {
    buffers.add(buffer);
    return buffer;
  }

  public Matrix matrix(int rows, int columns) {
    return own(backend.matrix(rows, columns));
  }

  public Matrix vector(double[] values) {
    return own(backend.vector(values));
  }

  @Override
  public void close() {
    buffers.forEach(Buffer::close);
    buffers.clear();
  }
}
