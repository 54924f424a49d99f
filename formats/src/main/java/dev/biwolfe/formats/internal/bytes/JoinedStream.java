package dev.biwolfe.formats.internal.bytes;

import java.io.IOException;
import java.io.InputStream;
import java.util.Iterator;
import java.util.List;

/**
 * Text files one after another, each unpacked. One that does not end its last line gets a line
 * feed.
 */
final class JoinedStream extends InputStream {
  private final Iterator<SourceFile> files;
  private InputStream current = InputStream.nullInputStream();
  private byte last = '\n';

  JoinedStream(List<SourceFile> files) {
    this.files = files.iterator();
  }

  @Override
  public int read() throws IOException {
    byte[] one = readNBytes(1);
    return one.length == 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    while (length > 0) {
      int read = current.read(into, offset, length);
      if (read > 0) {
        last = into[offset + read - 1];
        return read;
      }
      if (last != '\n') {
        last = '\n';
        into[offset] = last;
        return 1;
      }
      if (!files.hasNext()) {
        return -1;
      }
      current.close();
      current = files.next().open();
    }
    return 0;
  }

  @Override
  public void close() throws IOException {
    current.close();
  }
}
