/**
 * Cached parts of data, the jobs that run on them, and what travels between them and the driver.
 */
@NullMarked
package dev.biwolfe.spark.internal.cluster;

import org.jspecify.annotations.NullMarked;
