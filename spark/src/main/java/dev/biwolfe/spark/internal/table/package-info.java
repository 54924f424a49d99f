/** A table in blocks, behind the solver's interface to rows. */
@NullMarked
package dev.biwolfe.spark.internal.table;

import org.jspecify.annotations.NullMarked;
