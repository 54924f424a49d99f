package dev.biwolfe.distill.internal.learner;

import dev.biwolfe.bilevel.InnerSolve;
import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.TableData;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A fit of a few rows of a wide sparse table, on the columns that they hold.
 *
 * <p>In all other columns the rows equal minus the centre, so those columns act as one. Let P have
 * a unit vector for each held column, and one along the rest of the centre. The solution is {@code
 * w = P z}, where z fits the narrow rows {@code X P}, and across P's span the Hessian is the ridge.
 */
final class CompactFit implements Fit {
  private final OwnedBuffers buffers;
  private final double ridge;
  private final Fit narrow;
  private final Table basis;
  private final Matrix model;
  private final Matrix right;
  private final Matrix adjoint;

  CompactFit(
      LoadedRows.Context context,
      TableData.Sparse data,
      double[] targets,
      double[] weights,
      double ridge) {
    this.ridge = ridge;
    buffers = new OwnedBuffers(context.backend());
    Columns columns = new Columns(data);
    LoadedRows compact = buffers.own(new LoadedRows(context, columns.narrowRows(), targets));
    narrow = new DirectFit(buffers, compact, weights, ridge);
    basis = buffers.own(context.backend().table(columns.basis()));
    model = buffers.own(compact.newModel());
    right = buffers.own(compact.newModel());
    adjoint = buffers.own(compact.newModel());
    long basisEntries = WorkCounter.SPARSE_ENTRY * data.columns();
    context
        .work()
        .add(4 * WorkCounter.ofProduct(basisEntries, data.columns(), 0, context.outputs()));
  }

  @Override
  public InnerSolve solveLower(Matrix w, double tolerance) {
    basis.multiplyTransposed(w, model);
    InnerSolve solve = narrow.solveLower(model, tolerance);
    basis.multiply(model, w);
    return solve;
  }

  @Override
  public InnerSolve approach(Matrix w, double error) {
    basis.multiplyTransposed(w, model);
    InnerSolve solve = narrow.approach(model, error);
    basis.multiply(model, w);
    return solve;
  }

  /** Writes {@code u = b / ridge + P (y - Pᵀb / ridge)}, where y solves the narrow system. */
  @Override
  public InnerSolve solveAdjoint(Matrix w, Matrix b, Matrix u, double tolerance) {
    basis.multiplyTransposed(w, model);
    basis.multiplyTransposed(b, right);
    basis.multiplyTransposed(u, adjoint);
    InnerSolve solve = narrow.solveAdjoint(model, right, adjoint, tolerance);
    adjoint.add(-1 / ridge, right);
    basis.multiply(adjoint, u);
    u.add(1 / ridge, b);
    return solve;
  }

  @Override
  public void close() {
    buffers.close();
  }

  /** The held columns in rising order, then one for the rest. */
  private static final class Columns {
    private final TableData.Sparse data;
    private final int[] held;
    private final int[] places;

    /** The length of the centre outside the held columns, which the intercept keeps above 0. */
    private final double rest;

    Columns(TableData.Sparse data) {
      this.data = data;
      BitSet used = new BitSet(data.columns());
      Arrays.stream(data.entryColumns()).forEach(used::set);
      held = used.stream().toArray();
      places = new int[data.columns()];
      double squares = 0;
      for (int column = 0, place = 0; column < places.length; column++) {
        places[column] = used.get(column) ? place++ : held.length;
        squares += used.get(column) ? 0 : data.centre()[column] * data.centre()[column];
      }
      rest = Math.sqrt(squares);
    }

    TableData narrowRows() {
      int[] columns = Arrays.stream(data.entryColumns()).map(column -> places[column]).toArray();
      double[] centre = new double[held.length + 1];
      Arrays.setAll(centre, place -> place < held.length ? data.centre()[held[place]] : rest);
      return new TableData.Sparse(data.rowStarts(), columns, data.entryValues(), centre);
    }

    TableData basis() {
      int[] starts = new int[places.length + 1];
      double[] values = new double[places.length];
      for (int column = 0; column < places.length; column++) {
        starts[column + 1] = column + 1;
        values[column] = places[column] < held.length ? 1 : data.centre()[column] / rest;
      }
      return new TableData.Sparse(starts, places, values, new double[held.length + 1]);
    }
  }
}
