/** Turns weights into a subset, and improves it by swaps. */
@NullMarked
package dev.biwolfe.distill.internal.selection;

import org.jspecify.annotations.NullMarked;
