package dev.biwolfe.solver;

/**
 * The scalars of one iterate.
 *
 * @param start which start the iterate comes from, counted from 0
 * @param iteration the steps taken from that start
 * @param objective the objective at the iterate
 * @param gap the Frank-Wolfe gap at the iterate. Before the last one, the default method may spare
 *     a costly oracle and give a lower bound.
 * @param stepKind the step that led here
 * @param stepSize the size of that step, or 0 at the start
 * @param activeSetSize the number of active vertices, or 0 for a method that keeps none
 * @param seconds the time since the solve began
 */
public record Progress(
    int start,
    int iteration,
    double objective,
    double gap,
    StepKind stepKind,
    double stepSize,
    int activeSetSize,
    double seconds) {}
