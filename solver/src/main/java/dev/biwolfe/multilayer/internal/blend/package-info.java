/** Weighs class scores on held-out labels, and turns their sum into probabilities. */
@NullMarked
package dev.biwolfe.multilayer.internal.blend;

import org.jspecify.annotations.NullMarked;
