/** Compiling the kernels, and launching them. */
@NullMarked
package dev.biwolfe.kernel.gpu.internal.launch;

import org.jspecify.annotations.NullMarked;
