/** Draws rows by class: to validate, to start from and to compare with. */
@NullMarked
package dev.biwolfe.distill.internal.sampling;

import org.jspecify.annotations.NullMarked;
