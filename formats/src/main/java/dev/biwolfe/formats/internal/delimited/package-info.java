/**
 * The layout of a delimited file: its delimiter, its titles and its header. Edge lists, label files
 * and tables all go through {@code DelimitedFile}.
 */
@NullMarked
package dev.biwolfe.formats.internal.delimited;

import org.jspecify.annotations.NullMarked;
