/**
 * The providers of the {@code simd} and {@code scalar} backends, which the service loader finds.
 * The two share buffers, checks and threads, and differ only in their innermost loops.
 */
@NullMarked
package dev.biwolfe.kernel.cpu;

import org.jspecify.annotations.NullMarked;
