/** What an expression is made of: nodes, and the operations that they apply. */
@NullMarked
package dev.biwolfe.autodiff.internal.graph;

import org.jspecify.annotations.NullMarked;
