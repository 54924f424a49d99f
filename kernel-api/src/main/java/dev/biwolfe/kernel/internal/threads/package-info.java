/** Loops over host arrays on a given number of threads. */
@NullMarked
package dev.biwolfe.kernel.internal.threads;

import org.jspecify.annotations.NullMarked;
