/** Gradient-boosted trees that classify the rows of a table. */
@NullMarked
package dev.biwolfe.multilayer.internal.trees;

import org.jspecify.annotations.NullMarked;
