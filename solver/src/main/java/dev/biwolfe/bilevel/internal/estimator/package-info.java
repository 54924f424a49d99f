/** The hypergradient estimators ITD, AID and cg, and the states that they keep. */
@NullMarked
package dev.biwolfe.bilevel.internal.estimator;

import org.jspecify.annotations.NullMarked;
