package dev.biwolfe.solver;

import dev.biwolfe.solver.internal.evaluation.GapCheck;
import dev.biwolfe.solver.internal.variant.Start;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Where and how one start ended.
 *
 * @param tolerance the gap that counts as converged there
 * @param verifyingTolerance the inner tolerance at which a check of the gap should start
 * @param obstacle why the objective was undefined at a trial of the last step, if it was
 * @param kinkGap the gap of the combined gradients, if the run ended at a kink
 * @param jumps whether the objective rose by a jump in the last search
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
record Ending(
    Status status,
    Start position,
    double[] gradient,
    Trace trace,
    double tolerance,
    double verifyingTolerance,
    GapCheck check,
    Optional<String> obstacle,
    OptionalDouble kinkGap,
    boolean jumps) {
  Progress last() {
    return trace.last();
  }

  Ending with(Status newStatus, GapCheck newCheck) {
    return new Ending(
        newStatus,
        position,
        gradient,
        trace,
        tolerance,
        verifyingTolerance,
        newCheck,
        obstacle,
        kinkGap,
        jumps);
  }
}
