/** Eigenvectors and singular values of dense matrices on the host. */
@NullMarked
package dev.biwolfe.internal.spectrum;

import org.jspecify.annotations.NullMarked;
