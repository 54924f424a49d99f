package dev.biwolfe.formats.internal.text;

import dev.biwolfe.formats.InputException;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.user.MessageText;
import dev.biwolfe.formats.internal.user.OptionValues;
import dev.biwolfe.formats.internal.user.ReadNotes;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The rows of a text file, one at a time, with their cells as text, numbers or names. */
public final class RowCursor extends Tokenizer implements AutoCloseable {
  /** Characters that come with pasted text and cannot be seen. */
  private static final String INVISIBLE = "\u00a0\u2007\u202f\u200b\u200e\u200f\ufeff";

  public final OptionValues options;
  final ReadNotes notes;
  public final Numerals numerals;

  public RowCursor(SourceFile source, OptionValues options, ReadNotes notes) {
    super(source, TextStream.open(source, source.adapt(options), notes));
    this.options = source.adapt(options);
    this.notes = notes;
    this.numerals = new Numerals(this);
  }

  public boolean isEmpty(int cell) {
    return cell >= count || starts[cell] == ends[cell];
  }

  /** Returns a cell's text, which is empty for a cell that the row lacks. */
  public String text(int cell) {
    if (cell >= count) {
      return "";
    }
    if (isPlain(cell)) {
      return new String(
          bytes, starts[cell], ends[cell] - starts[cell], StandardCharsets.ISO_8859_1);
    }
    String text = stream.decode(bytes, starts[cell], ends[cell]);
    if (escaped) {
      text =
          dialect.quoting() == Dialect.Quoting.BACKSLASH
              ? text.replaceAll("\\\\(.)", "$1")
              : backslashed ? text.replaceAll("\\\\([\"\\\\])", "$1") : text.replace("\"\"", "\"");
    }
    return normalize(text);
  }

  /** Trims text, composes its accents and takes off a guard against formulas. */
  public static String normalize(String text) {
    return FormulaGuard.unguard(Normalizer.normalize(strip(text), Normalizer.Form.NFC));
  }

  public List<String> texts() {
    List<String> texts = new ArrayList<>(count);
    for (int cell = 0; cell < count; cell++) {
      texts.add(text(cell));
    }
    return texts;
  }

  /** Returns a cell as a finite number, or NaN if it is none. */
  public double number(int cell) {
    double plain = numerals.plain(bytes, starts[cell], ends[cell]);
    return Double.isNaN(plain) ? numerals.styled(text(cell)) : plain;
  }

  /** Returns a cell as a whole number that is not negative, or fails with its meaning. */
  public long whole(int cell, String meaning) {
    double number = cell < count ? number(cell) : Double.NaN;
    if (!(number >= 0) || number != Math.rint(number)) {
      throw error(meaning + " is " + MessageText.quote(text(cell)), "write a whole number there");
    }
    return (long) number;
  }

  /** Returns the index of a cell's text among {@code names}, and adds it if it is new. */
  public int name(int cell, NameIndex names) {
    // Bytes that spell a known name are that name, unless they hold an escape or a guard.
    int known = isLiteral(cell) ? names.find(bytes, starts[cell], ends[cell]) : -1;
    if (known >= 0) {
      return known;
    }
    return isPlain(cell) ? names.addNew(bytes, starts[cell], ends[cell]) : names.index(text(cell));
  }

  /** Returns the index of a cell that is plain ASCII among {@code names}, or else -1. */
  public int findPlain(int cell, NameIndex names) {
    return cell < count && isPlain(cell) ? names.find(bytes, starts[cell], ends[cell]) : -1;
  }

  /** Returns the row as it stands in the file, without its line end. */
  public byte[] raw() {
    return Arrays.copyOfRange(bytes, rowStart, rowEnd);
  }

  public String rawText() {
    return strip(stream.decode(bytes, rowStart, rowEnd));
  }

  public InputException error(String problem, String remedy) {
    return source.error(line, problem, remedy);
  }

  /** Begins a choice among readings of this file. */
  public <T> Guess<T> guess() {
    return new Guess<>(source, notes);
  }

  /** Opens the file a second time, with notes that are thrown away. */
  public RowCursor reopen() {
    return new RowCursor(source, options, new ReadNotes());
  }

  public void note(String note) {
    notes.add(source.fileName(), note);
  }

  public void warn(String assumption) {
    notes.warn(source.fileName(), assumption);
  }

  @Override
  public void close() {
    stream.close();
  }

  /** Returns whether a cell's bytes are its text. */
  private boolean isPlain(int cell) {
    int all = 0;
    for (int at = starts[cell]; at < ends[cell]; at++) {
      all |= bytes[at];
    }
    return all >= 0 && isLiteral(cell);
  }

  private boolean isLiteral(int cell) {
    return !escaped && bytes[starts[cell]] != '\'';
  }

  private static String strip(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isBlank(text.charAt(start))) {
      start++;
    }
    while (end > start && isBlank(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean isBlank(char c) {
    return c <= ' ' || Character.isWhitespace(c) || INVISIBLE.indexOf(c) >= 0;
  }
}
