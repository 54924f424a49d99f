/** Recorded expressions as bilevel problems and objectives. */
@NullMarked
package dev.biwolfe.autodiff.internal.problem;

import org.jspecify.annotations.NullMarked;
