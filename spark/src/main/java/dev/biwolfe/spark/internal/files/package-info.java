/** The files of a command as DataFrames. */
@NullMarked
package dev.biwolfe.spark.internal.files;

import org.jspecify.annotations.NullMarked;
