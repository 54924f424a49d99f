/** Graphs and their Laplacians on the device. */
@NullMarked
package dev.biwolfe.kernel.gpu.internal.graph;

import org.jspecify.annotations.NullMarked;
