package dev.biwolfe.bilevel.internal.estimator;

import dev.biwolfe.bilevel.internal.lower.LowerLevel;
import dev.biwolfe.kernel.Matrix;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/**
 * The states of an iteration, to be visited backwards within a memory budget.
 *
 * <p>It keeps every state while they fit. Then it keeps every second, every fourth and so on, and
 * computes the states between two checkpoints again when their turn comes. If those do not fit
 * either, it halves their stretch, which costs one more state for each halving.
 */
public final class Trajectory {
  private static final int FEWEST_SLOTS = 12;
  private static final int MOST_SLOTS = 2048;

  private final LowerLevel lower;
  private final int slots;
  private final Deque<Matrix> spare = new ArrayDeque<>();
  private final List<Matrix> checkpoints = new ArrayList<>();
  private int stride = 1;
  private int length;

  public Trajectory(LowerLevel lower, Matrix shape, long budgetBytes) {
    this.lower = lower;
    long stateBytes = Math.max(1, (long) shape.rows() * shape.columns() * Double.BYTES);
    slots = (int) Math.max(FEWEST_SLOTS, Math.min(MOST_SLOTS, budgetBytes / stateBytes));
  }

  /** Forgets all states. */
  void clear() {
    spare.addAll(checkpoints);
    checkpoints.clear();
    stride = 1;
    length = 0;
  }

  /** Appends the next state. */
  public void add(Matrix state) {
    if (length % stride == 0 && checkpoints.size() == slots) {
      thin();
    }
    if (length % stride == 0) {
      checkpoints.add(copyOf(state));
    }
    length++;
  }

  /**
   * Visits the states from the last to the first, and forgets them.
   *
   * @param advance turns a state into the next one
   */
  public void rewind(Consumer<Matrix> advance, Consumer<Matrix> visitor) {
    for (int k = checkpoints.size() - 1; k >= 0; k--) {
      Matrix checkpoint = checkpoints.remove(k);
      int states = Math.min(stride, length - k * stride);
      rewind(checkpoint, states, slots - k - 1, advance, visitor);
      spare.push(checkpoint);
    }
    clear();
  }

  private void rewind(
      Matrix first, int states, int free, Consumer<Matrix> advance, Consumer<Matrix> visitor) {
    int left = states;
    while (left > 1) {
      int ahead = left - 1 <= free ? 1 : left / 2;
      Matrix later = copyOf(first);
      for (int i = 0; i < ahead; i++) {
        advance.accept(later);
      }
      rewind(later, left - ahead, free - 1, advance, visitor);
      spare.push(later);
      left = ahead;
    }
    visitor.accept(first);
  }

  private void thin() {
    List<Matrix> all = List.copyOf(checkpoints);
    checkpoints.clear();
    for (int k = 0; k < all.size(); k++) {
      (k % 2 == 0 ? checkpoints : spare).add(all.get(k));
    }
    stride *= 2;
  }

  private Matrix copyOf(Matrix state) {
    Matrix copy = spare.isEmpty() ? lower.newState() : spare.pop();
    copy.set(state);
    return copy;
  }
}
