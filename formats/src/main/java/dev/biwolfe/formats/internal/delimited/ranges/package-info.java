/**
 * The ordinary rows of a delimited file, parsed ahead of its reader on several threads.
 *
 * <p>{@code RangeCutter} cuts the text into ranges at line ends, {@code RowScanner} parses each
 * line of a range as if a row began there, and {@code ReadAhead} shares that work among threads.
 * None of them changes what is being read into, or reports a fault. The reader's own thread goes
 * through the ranges in order with {@code ScannedLines}: it takes a {@code RowRun} where one begins
 * at the next row, and leaves every other line to the {@code Tokenizer}. So results and messages
 * depend neither on the threads nor on where the ranges end.
 */
@NullMarked
package dev.biwolfe.formats.internal.delimited.ranges;

import org.jspecify.annotations.NullMarked;
