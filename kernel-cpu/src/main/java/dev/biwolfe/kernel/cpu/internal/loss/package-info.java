/** The squared and cross-entropy losses, and the softmax with its curvature. */
@NullMarked
package dev.biwolfe.kernel.cpu.internal.loss;

import org.jspecify.annotations.NullMarked;
