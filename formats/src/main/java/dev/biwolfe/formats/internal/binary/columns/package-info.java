/** Tables that are stored column by column, whatever their format, and their rows as CSV. */
@NullMarked
package dev.biwolfe.formats.internal.binary.columns;

import org.jspecify.annotations.NullMarked;
