/** Checks the edges that a caller lists, weighs them, and finds an order for the nodes. */
@NullMarked
package dev.biwolfe.multilayer.internal.graph;

import org.jspecify.annotations.NullMarked;
