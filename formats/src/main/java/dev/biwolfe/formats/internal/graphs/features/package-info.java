/**
 * Features of a graph's nodes, from tables and matrices, and the matching of their rows to the
 * nodes.
 */
@NullMarked
package dev.biwolfe.formats.internal.graphs.features;

import org.jspecify.annotations.NullMarked;
