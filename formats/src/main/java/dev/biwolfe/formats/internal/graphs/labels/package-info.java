/**
 * The labels of nodes: reading them from delimited text or a one-hot matrix, and matching them to a
 * graph's nodes.
 */
@NullMarked
package dev.biwolfe.formats.internal.graphs.labels;

import org.jspecify.annotations.NullMarked;
