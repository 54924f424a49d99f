/** Values that are computed only if they are used. */
@NullMarked
package dev.biwolfe.internal.lazy;

import org.jspecify.annotations.NullMarked;
