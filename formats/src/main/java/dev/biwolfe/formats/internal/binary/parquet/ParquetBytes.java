package dev.biwolfe.formats.internal.binary.parquet;

import dev.biwolfe.formats.internal.bytes.SourceFile;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The bytes of a file in any order: from the disk, or from memory if it is packed or a pipe. */
final class ParquetBytes implements Closeable {
  private static final int BUFFER = 1 << 10;

  private final @Nullable FileChannel channel;
  private final byte[] content;
  final long size;

  ParquetBytes(SourceFile source) throws IOException {
    Optional<Path> path = source.plainFile();
    channel = path.isPresent() ? FileChannel.open(path.get()) : null;
    content = channel == null ? source.content() : new byte[0];
    size = channel == null ? content.length : channel.size();
  }

  /** Opens a part of the file. The stream knows how much of it is left, and needs no closing. */
  InputStream stream(long start, long length) {
    PageInput.require(start >= 0 && length >= 0 && length <= size - start);
    return channel == null
        ? new ByteArrayInputStream(content, (int) start, (int) length)
        : new BufferedInputStream(new Part(channel, start, start + length), BUFFER);
  }

  @Override
  public void close() throws IOException {
    if (channel != null) {
      channel.close();
    }
  }

  private static final class Part extends InputStream {
    private final FileChannel channel;
    private final long end;
    private long position;

    Part(FileChannel channel, long start, long end) {
      this.channel = channel;
      this.position = start;
      this.end = end;
    }

    @Override
    public int available() {
      return (int) Math.min(end - position, Integer.MAX_VALUE);
    }

    @Override
    public int read() throws IOException {
      byte[] one = readNBytes(1);
      return one.length == 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int read =
          position == end
              ? -1
              : channel.read(
                  ByteBuffer.wrap(into, offset, Math.min(length, available())), position);
      position += Math.max(read, 0);
      return read;
    }
  }
}
