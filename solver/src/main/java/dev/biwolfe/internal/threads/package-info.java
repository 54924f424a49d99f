/** Loops over host arrays on all cores. */
@NullMarked
package dev.biwolfe.internal.threads;

import org.jspecify.annotations.NullMarked;
