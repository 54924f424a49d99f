/** Compares derivatives with finite differences. */
@NullMarked
package dev.biwolfe.bilevel.internal.check;

import org.jspecify.annotations.NullMarked;
