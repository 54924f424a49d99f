/** Calls the objective: counts and checks its evaluations, and ties their accuracy to the gap. */
@NullMarked
package dev.biwolfe.solver.internal.evaluation;

import org.jspecify.annotations.NullMarked;
