/** Presents a problem on plain arrays as one on backend buffers. */
@NullMarked
package dev.biwolfe.bilevel.internal.array;

import org.jspecify.annotations.NullMarked;
