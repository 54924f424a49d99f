/**
 * A graph's way from a list of edges to what the kernels read.
 *
 * <p>The rows are cut into {@code Windows} that fit in cache. {@code EdgeBuckets} puts both
 * directions of each edge into its row's window, and {@code WindowSorter} merges each window in
 * place. That gives {@code MergedEdges}, whose weights are exact. A model weighs those as it likes,
 * and {@code BandCoder} writes them as a {@code GraphLayout}. Every step runs on all threads, and
 * its result depends neither on their number nor on the order of the edges.
 */
@NullMarked
package dev.biwolfe.kernel.internal.graph;

import org.jspecify.annotations.NullMarked;
