/** The edges on the host: merging, compact storage and the normalization of layers. */
@NullMarked
package dev.biwolfe.multilayer.internal.graph;

import org.jspecify.annotations.NullMarked;
