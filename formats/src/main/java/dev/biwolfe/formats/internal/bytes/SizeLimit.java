package dev.biwolfe.formats.internal.bytes;

import dev.biwolfe.formats.internal.user.MessageText;

/** The largest inputs that are read. */
public enum SizeLimit {
  NODES(200_000_000, "nodes"),
  LAYERS(65_536, "layers"),
  EDGES(2_000_000_000, "edges"),
  CLASSES(100_000, "classes"),
  ROWS(500_000_000, "rows"),
  FEATURES(100_000_000, "features"),
  LINE(64 << 20, "bytes in a line"),
  UNPACKED(256L << 30, "bytes when unpacked");

  private final long most;
  private final String unit;

  SizeLimit(long most, String unit) {
    this.most = most;
    this.unit = unit;
  }

  public long most() {
    return most;
  }

  public void check(long count, SourceFile source, long line) {
    if (count > most) {
      throw source.error(
          line,
          "at least "
              + MessageText.number(count)
              + " "
              + unit
              + ", and the limit is "
              + MessageText.number(most),
          "check that this is the right file, or use a part of the data");
    }
  }
}
