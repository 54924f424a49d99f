/** Chooses how far to go along a direction: the step rules, and the objective along a line. */
@NullMarked
package dev.biwolfe.solver.internal.search;

import org.jspecify.annotations.NullMarked;
