package dev.biwolfe.formats.internal.text;

import dev.biwolfe.formats.InputException;
import dev.biwolfe.formats.internal.bytes.SizeLimit;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.user.OptionValues;
import dev.biwolfe.formats.internal.user.ReadNotes;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a text file, without a byte-order mark. UTF-16, UTF-32 and a named encoding become
 * UTF-8. Any other file passes untouched, and {@link #decode} tells UTF-8 from Windows-1252 cell by
 * cell, so that a clean file is never decoded as a whole.
 */
public final class TextStream implements AutoCloseable {
  private static final int PROBE = 1024;

  /** The Ctrl-Z with which DOS programs end a text. */
  private static final int END_OF_FILE = 0x1a;

  /** The byte-order marks, one character a byte, with longer ones before their prefixes. */
  private static final List<Mark> MARKS =
      List.of(
          new Mark("\u00ef\u00bb\u00bf", "UTF-8"),
          new Mark("\u00ff\u00fe\0\0", "UTF-32LE"),
          new Mark("\0\0\u00fe\u00ff", "UTF-32BE"),
          new Mark("\u00ff\u00fe", "UTF-16LE"),
          new Mark("\u00fe\u00ff", "UTF-16BE"));

  private record Mark(String bytes, String charset) {}

  private final SourceFile source;
  private final ReadNotes notes;
  private final InputStream in;
  private final Charset charset;
  private final boolean marked;
  private final @Nullable Reader decoder;
  private ByteBuffer pending = ByteBuffer.allocate(0);
  private long total;
  private boolean legacy;

  private TextStream(SourceFile source, InputStream raw, @Nullable Charset named, ReadNotes notes)
      throws IOException {
    PushbackInputStream in = new PushbackInputStream(raw, PROBE);
    byte[] probe = in.readNBytes(PROBE);
    String head = new String(probe, StandardCharsets.ISO_8859_1);
    Mark mark = null;
    for (Mark candidate : MARKS) {
      mark = mark == null && head.startsWith(candidate.bytes()) ? candidate : mark;
    }
    int skipped = mark == null ? 0 : mark.bytes().length();
    in.unread(probe, skipped, probe.length - skipped);
    this.source = source;
    this.notes = notes;
    this.in = in;
    this.marked = mark != null;
    this.charset =
        mark != null
            ? Charset.forName(mark.charset())
            : named != null ? named : unmarked(probe, source);
    this.decoder =
        charset.equals(StandardCharsets.UTF_8)
            ? null
            : new InputStreamReader(in, charset.newDecoder());
  }

  static TextStream open(SourceFile source, OptionValues options, ReadNotes notes) {
    try {
      InputStream raw = source.open();
      try {
        return new TextStream(source, raw, options.encoding(), notes);
      } catch (IOException | InputException failure) {
        raw.close();
        throw failure;
      }
    } catch (IOException failure) {
      throw source.unreadable(failure);
    }
  }

  /**
   * Tells UTF-16 without a mark by its zero bytes, which all fall on one side, and a binary file by
   * zero bytes among other control codes. Alone, they are the padding of a fixed-width export.
   */
  private static Charset unmarked(byte[] probe, SourceFile source) {
    int[] zeros = new int[2];
    boolean controls = false;
    for (int i = 0; i < probe.length; i++) {
      zeros[i % 2] += probe[i] == 0 ? 1 : 0;
      controls |= (probe[i] > 0 && probe[i] < '\t') || (probe[i] > '\r' && probe[i] < END_OF_FILE);
    }
    if (Math.max(zeros[0], zeros[1]) > probe.length / 8 + 8 * Math.min(zeros[0], zeros[1])) {
      return zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
    }
    if (controls && zeros[0] + zeros[1] > 0) {
      throw source.error(
          0, "this is not a text file, nor a binary format that is read here", "export it as CSV");
    }
    return StandardCharsets.UTF_8;
  }

  /** Reads bytes and returns their number, which is less than {@code length} only at the end. */
  int read(byte[] into, int offset, int length) {
    try {
      int read = 0;
      for (int more = 0; more >= 0 && read < length; read += Math.max(more, 0)) {
        more =
            decoder == null
                ? in.read(into, offset + read, length - read)
                : transcode(decoder, into, offset + read, length - read);
      }
      total += read;
      SizeLimit.UNPACKED.check(total, source, 0);
      return read;
    } catch (CharacterCodingException failure) {
      throw source.error(
          "the text is not valid " + charset,
          "name its encoding with --encoding, or save it as UTF-8",
          failure);
    } catch (IOException failure) {
      throw source.unreadable(failure);
    }
  }

  /** Passes over so many bytes, unless the text is being transcoded, and returns whether it did. */
  boolean skip(long count) {
    if (decoder != null) {
      return false;
    }
    try {
      in.skipNBytes(count);
      return true;
    } catch (IOException failure) {
      throw source.unreadable(failure);
    }
  }

  /** Returns some of the bytes that were read as text. */
  public String decode(byte[] bytes, int start, int end) {
    String text = new String(bytes, start, end - start, StandardCharsets.UTF_8);
    return text.indexOf('\ufffd') < 0
        ? text
        : decodeMixed(ByteBuffer.wrap(bytes, start, end - start));
  }

  /** Returns the file's byte-order mark, which may be empty. */
  public byte[] mark() {
    return marked ? "\ufeff".getBytes(charset) : new byte[0];
  }

  /** Turns bytes that were read back into the file's own encoding. */
  public byte[] encode(byte[] read) {
    return decoder == null || !charset.canEncode()
        ? read
        : new String(read, StandardCharsets.UTF_8).getBytes(charset);
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException failure) {
      throw source.unreadable(failure);
    }
  }

  private int transcode(Reader reader, byte[] into, int offset, int length) throws IOException {
    if (!pending.hasRemaining()) {
      char[] chars = new char[1 << 14];
      int count = reader.read(chars, 0, chars.length - 1);
      if (count < 0) {
        return -1;
      }
      if (Character.isHighSurrogate(chars[count - 1])) {
        chars[count++] = (char) reader.read();
      }
      pending = StandardCharsets.UTF_8.encode(CharBuffer.wrap(chars, 0, count));
    }
    int count = Math.min(length, pending.remaining());
    pending.get(into, offset, count);
    return count;
  }

  /** Reads each byte that is not part of valid UTF-8 as Windows-1252. */
  private String decodeMixed(ByteBuffer bytes) {
    CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
    CharBuffer text = CharBuffer.allocate(bytes.remaining());
    while (utf8.decode(bytes, text, true).isError()) {
      byte[] stray = {bytes.get()};
      char letter = new String(stray, Charset.forName("windows-1252")).charAt(0);
      // Five bytes have no meaning there. They keep their value, so that ids stay distinct.
      text.put(letter == '\ufffd' ? (char) (stray[0] & 0xff) : letter);
      if (!legacy) {
        legacy = true;
        notes.add(
            source.fileName(),
            "not UTF-8, so read as Windows-1252; --encoding names another code page");
      }
    }
    return text.flip().toString();
  }
}
