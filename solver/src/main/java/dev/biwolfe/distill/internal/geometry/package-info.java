/**
 * Distances between rows: anchors by kernel herding, their cells, and losses that keep rows spread
 * out.
 */
@NullMarked
package dev.biwolfe.distill.internal.geometry;

import org.jspecify.annotations.NullMarked;
