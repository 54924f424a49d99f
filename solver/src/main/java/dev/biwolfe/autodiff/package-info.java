/**
 * Problems that are written as expressions on a {@link dev.biwolfe.autodiff.Tape}, which derives
 * every derivative that the solver needs.
 */
@NullMarked
package dev.biwolfe.autodiff;

import org.jspecify.annotations.NullMarked;
