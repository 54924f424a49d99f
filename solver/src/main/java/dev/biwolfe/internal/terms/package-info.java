/**
 * The constraints and penalties of a lower problem, on host arrays. The tape declares them, and the
 * inner solvers work on their faces.
 */
@NullMarked
package dev.biwolfe.internal.terms;

import org.jspecify.annotations.NullMarked;
