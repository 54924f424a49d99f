/**
 * Readers and writers of users' files.
 *
 * <p>{@link dev.biwolfe.formats.InputGraph} reads multilayer graphs and their labels, {@link
 * dev.biwolfe.formats.Tables} reads the tables of one run, and {@link
 * dev.biwolfe.formats.CsvWriter} writes CSV. A {@link dev.biwolfe.formats.Source} names a file, and
 * {@link dev.biwolfe.formats.ReadOptions} settle what it leaves open. Whatever is wrong with a
 * file, or ambiguous in it, is an {@link dev.biwolfe.formats.InputException}.
 *
 * <h2>Inside</h2>
 *
 * <p>The other classes share one package so that none of them has to be public. From the bytes up:
 *
 * <dl>
 *   <dt>Bytes to cells
 *   <dd>{@code Source} and {@code ZipArchive} unpack, {@code TextStream} decodes, and {@code
 *       Tokenizer} splits by a {@code Dialect}. {@code RowCursor} gives the cells a meaning, with
 *       {@code Numerals}, {@code MissingValue}, {@code NameIndex} and {@code FormulaGuard}.
 *   <dt>The layout of a delimited file
 *   <dd>{@code DelimitedFile} finds it from a {@code RowSample} of the first rows, with {@code
 *       DelimiterFinder}, {@code Preamble} and {@code Headings}.
 *   <dt>Graphs
 *   <dd>{@code GraphFormat} picks a reader, which adds {@code EdgeStore} to a {@code GraphDraft}:
 *       {@code EdgeListReader} (with {@code EdgeColumnFinder}, {@code EdgeColumns}, {@code
 *       FirstEdgeCheck} and {@code MultiplexFiles}), {@code MultinetReader}, {@code
 *       MatrixMarketReader}, {@code MatlabReader} (with {@code MatlabFile}) or {@code NumpyReader}
 *       (with {@code NpyArray}).
 *   <dt>Labels of nodes
 *   <dd>{@code DelimitedLabelReader} and {@code OneHotLabels} read them, and {@code LabelMatcher}
 *       matches them to the nodes.
 *   <dt>Tables
 *   <dd>{@code TableFormat} picks a {@code TableReader}, which fills {@code CellMatrix} and {@code
 *       RowLabels}: {@code LibsvmReader}, or a {@code SchemaTableReader} ({@code
 *       DelimitedTableReader} or {@code ArffReader}), whose {@code TableSchema} lists each {@code
 *       FeatureColumn} and whose {@code FeatureEncoder} makes features of them. {@code
 *       TextRowCopier} writes chosen rows back.
 *   <dt>What the user is told
 *   <dd>{@code SizeLimit}, {@code HeapGuard} and {@code UnsupportedFormats} refuse a file, {@code
 *       ReadNotes} and {@code LookalikeNames} remark on one, and {@code MessageText} words both.
 * </dl>
 */
@NullMarked
package dev.biwolfe.formats;

import org.jspecify.annotations.NullMarked;
