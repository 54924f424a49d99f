/**
 * Data distillation: choosing the few rows of a table from which a linear model learns best.
 *
 * <p>{@link dev.biwolfe.distill.Distiller} is the entry point. It relaxes the choice to one weight
 * a row, minimizes the validation loss by Frank-Wolfe, and rounds the weights to a subset that it
 * then improves by swaps.
 */
@NullMarked
package dev.biwolfe.distill;

import org.jspecify.annotations.NullMarked;
