/** Chooses the direction: one class for each Frank-Wolfe variant, and what they remember. */
@NullMarked
package dev.biwolfe.solver.internal.variant;

import org.jspecify.annotations.NullMarked;
