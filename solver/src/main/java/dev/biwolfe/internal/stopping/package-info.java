/** Ending long stages early. */
@NullMarked
package dev.biwolfe.internal.stopping;

import org.jspecify.annotations.NullMarked;
