/** Tables in binary files, presented as delimited text: the sheets of a workbook, and Parquet. */
@NullMarked
package dev.biwolfe.formats.internal.views;

import org.jspecify.annotations.NullMarked;
