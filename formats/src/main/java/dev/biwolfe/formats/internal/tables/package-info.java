/**
 * A table in memory, and the way from its columns to features: {@code TableSchema} picks the
 * columns, and {@code FeatureEncoder} encodes text and imputes what is missing.
 */
@NullMarked
package dev.biwolfe.formats.internal.tables;

import org.jspecify.annotations.NullMarked;
