/** The kernels that expressions add: products of matrices, changes of layout, and functions. */
@NullMarked
package dev.biwolfe.kernel.cpu.internal.dense;

import org.jspecify.annotations.NullMarked;
