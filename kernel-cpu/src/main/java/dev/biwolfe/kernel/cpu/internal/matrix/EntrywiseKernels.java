package dev.biwolfe.kernel.cpu.internal.matrix;

import dev.biwolfe.kernel.Elementwise;
import dev.biwolfe.kernel.cpu.internal.loops.FlatLoops;
import dev.biwolfe.kernel.cpu.internal.loops.Transcendentals;
import dev.biwolfe.kernel.cpu.internal.threads.Chunk;
import dev.biwolfe.kernel.cpu.internal.threads.Workers;
import java.util.Arrays;

/** The entry-by-entry operations and reductions of {@link CpuMatrix}, split over the threads. */
final class EntrywiseKernels {
  private static final double[] NO_VALUES = {};

  private final Workers workers;
  private final FlatLoops flat;
  private final Transcendentals functions;
  private final Workers.Task uploading = this::uploadRows;
  private final Workers.Task downloading = this::downloadRows;
  private final Workers.Task filling = this::fillRows;
  private final Workers.Task copying = this::copyRows;
  private final Workers.Task combining = this::combineRows;
  private final Workers.Task shifting = this::shiftRows;
  private final Workers.Task applying = this::applyToRows;
  private final Workers.Task multiplying = this::multiplyRows;
  private final Workers.Task dotting = this::dotRows;
  private final Workers.Task dottingEach = this::dotEachRow;
  private final Workers.Task measuring = this::measureRows;

  private double[] host = NO_VALUES;
  private double a;
  private double b;
  private CpuMatrix x;
  private CpuMatrix y;
  private CpuMatrix out;
  private Elementwise function = Elementwise.SIGN;

  EntrywiseKernels(CpuContext context) {
    workers = context.workers;
    flat = context.loops.flat();
    functions = context.loops.functions();
    x = y = out = context.none;
  }

  void upload(double[] values, CpuMatrix out) {
    host = values;
    write(uploading, out);
    host = NO_VALUES;
  }

  void download(CpuMatrix x, double[] values) {
    this.x = x;
    host = values;
    workers.run(downloading, x.rows(), x.stride());
    host = NO_VALUES;
  }

  void fill(double value, CpuMatrix out) {
    a = value;
    write(filling, out);
  }

  void copy(CpuMatrix x, CpuMatrix out) {
    this.x = x;
    write(copying, out);
  }

  void combine(double a, CpuMatrix x, double b, CpuMatrix y, CpuMatrix out) {
    this.a = a;
    this.b = b;
    this.x = x;
    this.y = y;
    write(combining, out);
  }

  void affine(double scale, double offset, CpuMatrix out) {
    a = scale;
    b = offset;
    write(shifting, out);
  }

  void apply(Elementwise function, CpuMatrix out) {
    this.function = function;
    write(applying, out);
  }

  void multiplyEntries(CpuMatrix x, CpuMatrix out) {
    this.x = x;
    write(multiplying, out);
  }

  void rowDots(CpuMatrix x, CpuMatrix y, CpuMatrix out) {
    this.x = x;
    this.y = y;
    this.out = out;
    workers.run(dottingEach, x.rows(), x.stride());
  }

  double dot(CpuMatrix x, CpuMatrix y) {
    this.x = x;
    this.y = y;
    workers.run(dotting, x.rows(), x.stride(), 1);
    return workers.total(0);
  }

  double maxAbs(CpuMatrix x) {
    this.x = x;
    workers.run(measuring, x.rows(), x.stride(), 1);
    double largest = 0;
    for (int chunk = 0; chunk < workers.chunks(); chunk++) {
      largest = Math.max(largest, workers.result(chunk, 0));
    }
    return largest;
  }

  private void write(Workers.Task task, CpuMatrix out) {
    this.out = out;
    workers.run(task, out.rows(), out.stride());
  }

  private void uploadRows(Chunk rows) {
    int columns = out.columns();
    int step = out.stride() == columns ? rows.to - rows.from : 1;
    for (int row = rows.from; row < rows.to; row += step) {
      System.arraycopy(host, row * columns, out.data(), out.at(row), step * columns);
    }
    out.clearPadding(rows.from, rows.to);
  }

  private void downloadRows(Chunk rows) {
    int columns = x.columns();
    int step = x.stride() == columns ? rows.to - rows.from : 1;
    for (int row = rows.from; row < rows.to; row += step) {
      System.arraycopy(x.data(), x.at(row), host, row * columns, step * columns);
    }
  }

  private void fillRows(Chunk rows) {
    Arrays.fill(out.data(), out.at(rows.from), out.at(rows.to), a);
    if (a != 0) {
      out.clearPadding(rows.from, rows.to);
    }
  }

  private void copyRows(Chunk rows) {
    int from = out.at(rows.from);
    System.arraycopy(x.data(), from, out.data(), from, out.at(rows.to) - from);
  }

  private void combineRows(Chunk rows) {
    flat.combine(a, x.data(), b, y.data(), out.data(), out.at(rows.from), out.at(rows.to));
    if (!Double.isFinite(a + b)) {
      out.clearPadding(rows.from, rows.to);
    }
  }

  private void shiftRows(Chunk rows) {
    double[] data = out.data();
    double scale = a;
    double offset = b;
    for (int i = out.at(rows.from), end = out.at(rows.to); i < end; i++) {
      data[i] = scale * data[i] + offset;
    }
    out.clearPadding(rows.from, rows.to);
  }

  private void applyToRows(Chunk rows) {
    double[] data = out.data();
    if (function == Elementwise.EXP) {
      functions.exp(data, out.at(rows.from), out.at(rows.to));
    } else {
      for (int i = out.at(rows.from), end = out.at(rows.to); i < end; i++) {
        data[i] = valueOf(function, data[i]);
      }
    }
    out.clearPadding(rows.from, rows.to);
  }

  private static double valueOf(Elementwise function, double t) {
    return switch (function) {
      case RECIPROCAL -> 1 / t;
      case SQRT -> Math.sqrt(t);
      case EXP -> Math.exp(t);
      case LOG -> Math.log(t);
      case POSITIVE_PART -> Math.max(t, 0);
      case SIGN -> Math.signum(t);
    };
  }

  private void multiplyRows(Chunk rows) {
    double[] data = out.data();
    double[] factors = x.data();
    if (x.columns() == out.columns()) {
      for (int i = out.at(rows.from), end = out.at(rows.to); i < end; i++) {
        data[i] *= factors[i];
      }
    } else {
      flat.scaleRows(0, 1, factors, data, data, out.stride(), rows.from, rows.to);
      out.clearPadding(rows.from, rows.to);
    }
  }

  private void dotRows(Chunk rows) {
    rows.report(flat.dot(x.data(), y.data(), x.at(rows.from), x.at(rows.to)));
  }

  private void dotEachRow(Chunk rows) {
    for (int row = rows.from; row < rows.to; row++) {
      out.data()[out.at(row)] = flat.dot(x.data(), y.data(), x.at(row), x.at(row) + x.columns());
    }
  }

  private void measureRows(Chunk rows) {
    rows.report(flat.maxAbs(x.data(), x.at(rows.from), x.at(rows.to)));
  }
}
