/** Measures the model of a subset, beside those of random rows and of all rows. */
@NullMarked
package dev.biwolfe.distill.internal.scoring;

import org.jspecify.annotations.NullMarked;
