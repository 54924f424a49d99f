package dev.biwolfe.formats.internal.bytes;

import org.jspecify.annotations.Nullable;

/**
 * The first bytes of a file, by which binary formats are known. They are read once, and only if a
 * format asks for them.
 */
public final class FileSignature {
  /** The start of a zip archive, and so of the formats that are one. */
  public static final String ZIP = "PK\3\4";

  private static final int LENGTH = 10;

  private final SourceFile source;
  private @Nullable String text;

  public FileSignature(SourceFile source) {
    this.source = source;
  }

  public SourceFile source() {
    return source;
  }

  /** Returns the first ten bytes of the unpacked content, one character each. */
  public String text() {
    if (text == null) {
      text = source.head(LENGTH);
    }
    return text;
  }

  public boolean startsWith(String magic) {
    return text().startsWith(magic);
  }
}
