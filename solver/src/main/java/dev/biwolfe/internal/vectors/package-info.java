/** Arithmetic on host arrays. */
@NullMarked
package dev.biwolfe.internal.vectors;

import org.jspecify.annotations.NullMarked;
