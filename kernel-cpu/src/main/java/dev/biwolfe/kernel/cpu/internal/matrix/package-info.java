/**
 * The dense matrix that every kernel reads and writes, its own operations, and the context that
 * owns all buffers of a backend.
 */
@NullMarked
package dev.biwolfe.kernel.cpu.internal.matrix;

import org.jspecify.annotations.NullMarked;
