/** The class scores that a prediction blends: diffusion, features and neighborhoods. */
@NullMarked
package dev.biwolfe.multilayer.internal.scores;

import org.jspecify.annotations.NullMarked;
