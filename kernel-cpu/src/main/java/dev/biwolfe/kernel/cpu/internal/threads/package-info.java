/**
 * Splits a task over threads, with results that do not depend on their number.
 *
 * <p>A lambda that captures its operands would be allocated on every call. So each kernel makes its
 * task once, and passes operands to it through fields.
 */
@NullMarked
package dev.biwolfe.kernel.cpu.internal.threads;

import org.jspecify.annotations.NullMarked;
