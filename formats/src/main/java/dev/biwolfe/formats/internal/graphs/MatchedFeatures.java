package dev.biwolfe.formats.internal.graphs;

import dev.biwolfe.formats.internal.tables.CellMatrix;
import java.util.List;

/**
 * The features of some of a graph's nodes.
 *
 * @param file the name of the file that they came from
 * @param rowOfNode the row of each node that the graph had by then, or -1
 */
@SuppressWarnings("ArrayRecordComponent") // It holds every node, and is never compared.
public record MatchedFeatures(String file, List<String> names, CellMatrix cells, int[] rowOfNode) {}
