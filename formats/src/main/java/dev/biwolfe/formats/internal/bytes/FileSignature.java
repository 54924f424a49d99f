package dev.biwolfe.formats.internal.bytes;

import org.jspecify.annotations.Nullable;

/**
 * The first bytes of a file, by which binary formats are known. They are read once, and only if a
 * format asks for them.
 */
public final class FileSignature {
  /** The start of a zip archive, and so of the formats that are one. */
  public static final String ZIP = "PK\3\4";

  private static final int LENGTH = 1024;

  /** Where a zip archive has the length of its first name, and that name. */
  private static final int ZIP_NAME_LENGTH = 26;

  private static final int ZIP_NAME = 30;

  private final SourceFile source;
  private @Nullable String text;

  public FileSignature(SourceFile source) {
    this.source = source;
  }

  public SourceFile source() {
    return source;
  }

  /** Returns the first kilobyte of the unpacked content, one character each. */
  public String text() {
    if (text == null) {
      text = source.head(LENGTH);
    }
    return text;
  }

  public boolean startsWith(String magic) {
    return text().startsWith(magic);
  }

  /** Returns the name of the first file in a zip archive, or nothing for any other content. */
  public String firstZipEntry() {
    String head = text();
    if (!head.startsWith(ZIP) || head.length() < ZIP_NAME) {
      return "";
    }
    int length = head.charAt(ZIP_NAME_LENGTH) | head.charAt(ZIP_NAME_LENGTH + 1) << 8;
    return head.substring(ZIP_NAME, Math.min(head.length(), ZIP_NAME + length));
  }
}
