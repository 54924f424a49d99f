/** The upper level: the loss of the held-out labels, and the penalty on the weights. */
@NullMarked
package dev.biwolfe.multilayer.internal.loss;

import org.jspecify.annotations.NullMarked;
