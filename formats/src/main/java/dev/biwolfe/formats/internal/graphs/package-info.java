/** A graph in memory, which the reader of each format adds to: {@code GraphDraft} and its parts. */
@NullMarked
package dev.biwolfe.formats.internal.graphs;

import org.jspecify.annotations.NullMarked;
