package dev.biwolfe.formats.internal.graphs;

import java.util.List;

/**
 * The known labels of some of a graph's nodes.
 *
 * @param file the name of the file that they came from
 * @param nodes the labelled nodes, rising
 * @param classes the index in {@code classNames} of the label of each of those nodes
 */
@SuppressWarnings("ArrayRecordComponent") // It may hold every node, and is never compared.
public record MatchedLabels(String file, int[] nodes, int[] classes, List<String> classNames) {}
