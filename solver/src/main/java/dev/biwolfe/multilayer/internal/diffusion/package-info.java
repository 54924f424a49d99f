/** The lower level: the Laplacians of the merged layers, and the solve that spreads labels. */
@NullMarked
package dev.biwolfe.multilayer.internal.diffusion;

import org.jspecify.annotations.NullMarked;
