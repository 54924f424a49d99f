/** Dense and sparse tables of features: their products, and the scores of their rows. */
@NullMarked
package dev.biwolfe.kernel.cpu.internal.table;

import org.jspecify.annotations.NullMarked;
