/**
 * What the model asks of a graph's edges, wherever they are kept, and the answers for edges in
 * memory.
 */
@NullMarked
package dev.biwolfe.multilayer.internal.edges;

import org.jspecify.annotations.NullMarked;
