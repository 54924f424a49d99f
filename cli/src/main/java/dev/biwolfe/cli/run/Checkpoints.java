package dev.biwolfe.cli.run;

import dev.biwolfe.solver.Iterate;
import dev.biwolfe.solver.Result;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Keeps the best iterate so far, and has it saved now and then. */
final class Checkpoints {
  private static final double SAVE_EVERY_SECONDS = 5;
  private static final double COPY_EVERY_SECONDS = 1;

  /** Where a save is slow, the next waits this many times as long. */
  private static final double PAUSE_PER_SAVE = 50;

  private final boolean descends;
  private final DoubleSupplier clock;
  private final Consumer<Result> saver;
  private @Nullable Result best;
  private boolean unsaved;
  private double nextCopy;
  private double nextSave;

  /**
   * Creates the keeper.
   *
   * @param descends whether every step lowers the objective, so that none need be copied for fear
   *     that the next is worse
   * @param clock tells the time in seconds
   */
  Checkpoints(boolean descends, DoubleSupplier clock, Consumer<Result> saver) {
    this.descends = descends;
    this.clock = clock;
    this.saver = saver;
    nextSave = clock.getAsDouble() + SAVE_EVERY_SECONDS;
  }

  /** Sees an iterate. */
  synchronized void offer(Iterate iterate) {
    double now = clock.getAsDouble();
    boolean wanted = !descends || now >= nextCopy || now >= nextSave;
    if (wanted && (best == null || iterate.progress().objective() < best.objective())) {
      best = iterate.snapshot();
      unsaved = true;
      nextCopy = now + COPY_EVERY_SECONDS;
    }
    saveIfDue();
  }

  /** Sees the solver's result, and returns it or an iterate on the way there that was better. */
  synchronized Result bestOf(Result last) {
    if (best == null || last.objective() <= best.objective()) {
      best = last;
      unsaved = true;
    }
    return best;
  }

  /** Hears that something else in a checkpoint has changed. */
  synchronized void touch() {
    unsaved = true;
  }

  /** Saves the best iterate if enough time has passed. */
  synchronized void saveIfDue() {
    if (clock.getAsDouble() >= nextSave) {
      save();
    }
  }

  /** Saves the best iterate, unless that was done or there is none. */
  synchronized void save() {
    if (best != null && unsaved) {
      double began = clock.getAsDouble();
      saver.accept(best);
      unsaved = false;
      double ended = clock.getAsDouble();
      nextSave = ended + Math.max(SAVE_EVERY_SECONDS, PAUSE_PER_SAVE * (ended - began));
    }
  }
}
