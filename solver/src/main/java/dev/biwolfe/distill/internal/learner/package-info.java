/** The linear model of weighted rows, its solvers, and the bilevel problem that it poses. */
@NullMarked
package dev.biwolfe.distill.internal.learner;

import org.jspecify.annotations.NullMarked;
