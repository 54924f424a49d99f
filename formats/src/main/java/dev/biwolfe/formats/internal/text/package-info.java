/**
 * From bytes to rows of cells, and from a cell to a number, a name or an unknown value.
 *
 * <p>{@code TextStream} decodes, {@code Tokenizer} splits by a {@code Dialect}, and {@code
 * RowCursor} is what the reader of every text format holds. {@code Guess} chooses among the
 * readings that a file allows.
 */
@NullMarked
package dev.biwolfe.formats.internal.text;

import org.jspecify.annotations.NullMarked;
