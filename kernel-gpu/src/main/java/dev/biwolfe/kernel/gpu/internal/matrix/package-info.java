/** Matrices on the device, and the operations on them alone. */
@NullMarked
package dev.biwolfe.kernel.gpu.internal.matrix;

import org.jspecify.annotations.NullMarked;
