/**
 * The multilayer graph: the mean of its layers, the products with its Laplacian, and their
 * derivatives.
 */
@NullMarked
package dev.biwolfe.kernel.cpu.internal.graph;

import org.jspecify.annotations.NullMarked;
