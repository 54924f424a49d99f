/** Scales node features, and finds those that give the label away. */
@NullMarked
package dev.biwolfe.multilayer.internal.features;

import org.jspecify.annotations.NullMarked;
