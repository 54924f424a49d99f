/** Both models as Spark ML estimators, on edges and rows that stay on the executors. */
@NullMarked
package dev.biwolfe.spark;

import org.jspecify.annotations.NullMarked;
