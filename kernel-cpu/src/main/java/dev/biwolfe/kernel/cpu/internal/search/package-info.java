/**
 * Searches for the smallest and largest entries of a vector, which the oracles of the sets need.
 */
@NullMarked
package dev.biwolfe.kernel.cpu.internal.search;

import org.jspecify.annotations.NullMarked;
