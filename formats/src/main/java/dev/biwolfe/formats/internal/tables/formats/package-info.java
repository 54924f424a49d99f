/**
 * The formats of table files. {@code LoadedTables} is the way in.
 *
 * <p>Each format implements {@code TableFormat} and is listed in {@code TableFormats}. Every listed
 * class is loaded in every run, so it is a small one nested in its {@code TableReader}. The reader,
 * and any library that it needs, is loaded only when a file has the format.
 */
@NullMarked
package dev.biwolfe.formats.internal.tables.formats;

import org.jspecify.annotations.NullMarked;
