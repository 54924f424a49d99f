package dev.biwolfe.formats.internal.arrays;

import dev.biwolfe.formats.InputException;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.messages.MessageText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Sources;

/** Loads the variables of a MATLAB 5 file with MFL, which believes every size that a file gives. */
public final class MatlabFile {
  private static final int HEADER = 128;
  private static final int TAG = 8;

  /** Keeps arrays on the heap, and refuses one that the file is too small to hold. */
  private record BoundedAllocator(long mostBytes) implements BufferAllocator {
    @Override
    public ByteBuffer allocate(int bytes) {
      if (bytes > mostBytes) {
        throw new IllegalArgumentException("an array declares " + bytes + " bytes");
      }
      return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {}
  }

  private MatlabFile() {}

  /** Returns the variables by name, in the file's order. Call it within {@link #guarded}. */
  public static Map<String, Array> variables(SourceFile source) {
    byte[] content;
    try (InputStream in = source.open()) {
      content = in.readAllBytes();
    } catch (IOException failure) {
      throw source.unreadable(failure);
    }
    checkLengths(content, source);
    try {
      MatFile file =
          Mat5.newReader(Sources.wrap(content))
              .setBufferAllocator(
                  new BoundedAllocator((long) SourceFile.MOST_PACKING * content.length))
              .readMat();
      Map<String, Array> variables = new LinkedHashMap<>();
      file.getEntries().forEach(entry -> variables.put(entry.getName(), entry.getValue()));
      return variables;
    } catch (IOException failure) {
      throw damaged(source, failure);
    }
  }

  /** The library reports a damaged file through whichever unchecked exception it runs into. */
  public static <T> T guarded(SourceFile source, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InputException clear) {
      throw clear;
    } catch (RuntimeException | StackOverflowError failure) {
      throw damaged(source, failure);
    }
  }

  private static void checkLengths(byte[] content, SourceFile source) {
    if (content.length > 7 && content[7] == '7') {
      throw source.error(
          0, "MATLAB 7.3 files are HDF5, which is not read", "save it again with save -v7");
    }
    if (content.length < HEADER) {
      throw damaged(source, null);
    }
    ByteBuffer bytes =
        ByteBuffer.wrap(content)
            .order(content[HEADER - 2] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    long end = HEADER;
    while (end + TAG <= content.length) {
      end += TAG + Integer.toUnsignedLong(bytes.getInt((int) end + Integer.BYTES));
    }
    if (end > content.length) {
      throw source.error(
          0,
          "its variables declare "
              + MessageText.count(end, "byte")
              + " and the file holds "
              + MessageText.number(content.length),
          "copy or download it again");
    }
  }

  private static InputException damaged(SourceFile source, @Nullable Throwable cause) {
    return source.error(
        "the MATLAB file is damaged", "copy it again, or save it again with save -v7", cause);
  }
}
