/**
 * The files that are refused as a whole: too large, beyond the heap, or of a format that is not
 * read.
 */
@NullMarked
package dev.biwolfe.formats.internal.limits;

import org.jspecify.annotations.NullMarked;
