/** How a run projects on the sets for which that is a large computation. */
@NullMarked
package dev.biwolfe.internal.projection;

import org.jspecify.annotations.NullMarked;
