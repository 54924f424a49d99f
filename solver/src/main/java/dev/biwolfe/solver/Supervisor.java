package dev.biwolfe.solver;

import dev.biwolfe.sets.FeasibleSet;

/**
 * Follows a job of several stages around a solve, such as a model's whole fit. It is how a program
 * shows progress, saves checkpoints or ends the job early. Every call is on the job's thread.
 */
public interface Supervisor {
  /** Returns the supervisor that lets a job run to its end. */
  static Supervisor none() {
    return new Supervisor() {};
  }

  /** Hears that a stage after the solve begins. The words are for people, and may change. */
  default void begin(String stage) {}

  /** Runs the job's solve, perhaps with a listener or another start. A second one may follow. */
  default Result minimize(FrankWolfe solver, Objective objective, FeasibleSet set) {
    return solver.minimize(objective, set);
  }

  /** Returns whether optional work after the solve may go on. If not, the job ends without it. */
  default boolean proceed() {
    return true;
  }

  /**
   * Returns whether the job should end at once, with the best that it has. It then also leaves out
   * work that is not optional, such as the scores of a blend.
   */
  default boolean interrupted() {
    return false;
  }
}
