/** A multilayer graph in shards, behind the solver's interface to edges. */
@NullMarked
package dev.biwolfe.spark.internal.graph;

import org.jspecify.annotations.NullMarked;
