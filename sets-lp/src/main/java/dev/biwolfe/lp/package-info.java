/**
 * Polytopes given by linear constraints, whose oracle solves a linear program. {@link
 * dev.biwolfe.lp.LinearConstraints} makes them.
 */
@NullMarked
package dev.biwolfe.lp;

import org.jspecify.annotations.NullMarked;
