package dev.biwolfe.distill.internal.learner;

import dev.biwolfe.distill.internal.encoding.EncodedRows;
import dev.biwolfe.distill.internal.encoding.HeapRows;
import dev.biwolfe.internal.switches.Switches;
import dev.biwolfe.internal.vectors.Vectors;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Buffer;
import dev.biwolfe.kernel.Loss;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.TableData;
import java.util.Arrays;
import java.util.OptionalLong;

/** Encoded samples on a backend. Every product with them is charged to a count of work. */
public final class LoadedRows implements Buffer {
  private final Context context;
  private final Table table;
  private final double[] targets;
  private final Matrix targetVector;
  private final long entries;

  /**
   * What all rows of one problem share.
   *
   * @param outputs the columns of a model: one a class, or one for regression
   */
  public record Context(
      Backend backend, Loss loss, int outputs, WorkCounter work, Switches switches) {
    Context on(Backend other) {
      return new Context(other, loss, outputs, work, switches);
    }
  }

  public LoadedRows(Context context, TableData data, double[] targets) {
    this(context, new HeapRows(data), targets);
  }

  public LoadedRows(Context context, EncodedRows rows, double[] targets) {
    this(context, rows.load(context.backend()), targets, rows.sparseEntries());
  }

  private LoadedRows(Context context, Table table, double[] targets, OptionalLong sparseEntries) {
    this(
        context,
        table,
        targets,
        sparseEntries.isPresent()
            ? WorkCounter.SPARSE_ENTRY * sparseEntries.getAsLong()
            : (long) table.rows() * table.columns());
  }

  private LoadedRows(Context context, Table table, double[] targets, long entries) {
    this.context = context;
    this.table = table;
    this.targets = targets;
    this.entries = entries;
    targetVector = context.backend().vector(targets);
  }

  public Context context() {
    return context;
  }

  public Switches switches() {
    return context.switches();
  }

  public int count() {
    return targets.length;
  }

  public int columns() {
    return table.columns();
  }

  public double target(int row) {
    return targets[row];
  }

  double[] targets(int[] rows) {
    double[] chosen = new double[rows.length];
    Arrays.setAll(chosen, i -> targets[rows[i]]);
    return chosen;
  }

  /** Returns so many rows at even distances. */
  public int[] evenSample(int size) {
    return Vectors.evenSample(count(), size);
  }

  public Matrix targetVector() {
    return targetVector;
  }

  /** Allocates a model of zeros, with one row a column of these rows. */
  public Matrix newModel() {
    return context.backend().matrix(columns(), context.outputs());
  }

  /** Allocates room for a model's scores of these rows. */
  public Matrix newScores() {
    return context.backend().matrix(count(), context.outputs());
  }

  /** Returns a copy of some rows. The caller closes it. */
  public LoadedRows select(int[] rows) {
    LoadedRows selected =
        new LoadedRows(context, table.select(rows), targets(rows), entriesOf(rows.length));
    selected.charge(2);
    return selected;
  }

  public void multiply(Matrix w, Matrix scores) {
    context.work().checkStop();
    table.multiply(w, scores);
    charge(1);
  }

  public void multiplyTransposed(Matrix residuals, Matrix out) {
    table.multiplyTransposed(residuals, out);
    charge(1);
  }

  /** Adds to each row's score {@code factor} times the gradient of its loss at w, along u. */
  public void addRowScores(double factor, Matrix w, Matrix u, Matrix scores) {
    table.addRowScores(factor, context.loss(), w, u, targetVector, scores);
    charge(2);
  }

  /** Returns the work of one product with a model. */
  public long productWork() {
    return WorkCounter.ofProduct(entries, count(), columns(), context.outputs());
  }

  /** Returns the backend that suits products with so many of these rows. */
  Backend backendFor(int rows) {
    return context
        .backend()
        .forWork(WorkCounter.ofProduct(entriesOf(rows), rows, columns(), context.outputs()));
  }

  private long entriesOf(int rows) {
    return (long) ((double) entries * rows / Math.max(1, count()));
  }

  private void charge(int products) {
    context.work().add(products * productWork());
  }

  @Override
  public void close() {
    table.close();
    targetVector.close();
  }
}
