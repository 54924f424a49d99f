/**
 * Readers and writers of users' files.
 *
 * <p>{@link dev.biwolfe.formats.InputGraph} reads multilayer graphs and their labels, {@link
 * dev.biwolfe.formats.Tables} reads the tables of one run, and {@link
 * dev.biwolfe.formats.CsvWriter} writes CSV. A {@link dev.biwolfe.formats.Source} names a file, and
 * {@link dev.biwolfe.formats.ReadOptions} settle what it leaves open. Whatever is wrong with a
 * file, or ambiguous in it, is an {@link dev.biwolfe.formats.InputException}.
 */
@NullMarked
package dev.biwolfe.formats;

import org.jspecify.annotations.NullMarked;
