/** Delimited edge lists: which column holds what, and whether the first row is an edge. */
@NullMarked
package dev.biwolfe.formats.internal.graphs.edgelist;

import org.jspecify.annotations.NullMarked;
