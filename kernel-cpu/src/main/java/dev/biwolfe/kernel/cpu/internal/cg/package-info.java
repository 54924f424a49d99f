/** The fused vector updates of a conjugate gradient step. */
@NullMarked
package dev.biwolfe.kernel.cpu.internal.cg;

import org.jspecify.annotations.NullMarked;
