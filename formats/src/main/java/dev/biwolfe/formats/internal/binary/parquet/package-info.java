/**
 * Parquet files and folders of them, as tables of columns. Apache's own classes read the footer and
 * the page headers, and aircompressor unpacks the pages. Their values are decoded here, since the
 * libraries that do so need Hadoop or its stand-ins, and cannot be on a module path.
 */
@NullMarked
package dev.biwolfe.formats.internal.binary.parquet;

import org.jspecify.annotations.NullMarked;
