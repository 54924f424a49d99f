/**
 * The innermost loops: each plain class beside its {@code Simd} twin. Only this package uses the
 * Vector API, by the rules that {@link Lanes} lists.
 *
 * <p>The plain classes must load without that API, so they never name {@link Lanes} or a twin.
 */
@NullMarked
package dev.biwolfe.kernel.cpu.internal.loops;

import org.jspecify.annotations.NullMarked;
