/** The commands of biwolfe, with their data on Spark. */
@NullMarked
package dev.biwolfe.spark.internal.command;

import org.jspecify.annotations.NullMarked;
