/**
 * The formats of graph files. {@code GraphLoader} is the way in.
 *
 * <p>Each format implements {@code GraphFormat} and is listed in {@code GraphFormats}. Every listed
 * class is loaded in every run, so it is a small one nested in its reader. The reader, and any
 * library that it needs, is loaded only when a file has the format.
 */
@NullMarked
package dev.biwolfe.formats.internal.graphs.formats;

import org.jspecify.annotations.NullMarked;
