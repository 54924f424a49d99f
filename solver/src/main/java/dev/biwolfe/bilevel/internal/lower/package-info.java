/** The lower problem as one equation, and the solvers that need nothing but its derivatives. */
@NullMarked
package dev.biwolfe.bilevel.internal.lower;

import org.jspecify.annotations.NullMarked;
