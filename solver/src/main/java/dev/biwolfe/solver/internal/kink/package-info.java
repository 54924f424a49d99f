/**
 * What the solver does where the objective has a kink: it confirms one, and then descends by a
 * bundle method.
 */
@NullMarked
package dev.biwolfe.solver.internal.kink;

import org.jspecify.annotations.NullMarked;
