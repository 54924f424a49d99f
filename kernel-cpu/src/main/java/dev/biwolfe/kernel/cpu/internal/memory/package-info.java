/** Large arrays on the heap, and where dense and sparse matrices keep their entries in them. */
@NullMarked
package dev.biwolfe.kernel.cpu.internal.memory;

import org.jspecify.annotations.NullMarked;
