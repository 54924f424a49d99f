/**
 * Binary files. Those with tables, which are workbooks and Parquet, are presented here as delimited
 * text.
 */
@NullMarked
package dev.biwolfe.formats.internal.binary;

import org.jspecify.annotations.NullMarked;
