/** The sizes from which a model takes a cheaper way, and the record of those that a run took. */
@NullMarked
package dev.biwolfe.internal.switches;

import org.jspecify.annotations.NullMarked;
