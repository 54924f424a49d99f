package dev.biwolfe.formats.internal.bytes;

import dev.biwolfe.formats.InputException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Turns any exception from a library that reads a binary file into a message about damage.
 *
 * @param what the file or the part of it that is being read, such as "the MATLAB file"
 */
public record DamageGuard(SourceFile source, String what) {
  /** Work that reads the file. */
  @FunctionalInterface
  public interface Reading<T> {
    T get() throws IOException;
  }

  public <T> T run(Reading<T> reading) {
    try {
      return reading.get();
    } catch (InputException clear) {
      throw clear;
    } catch (IOException | RuntimeException | StackOverflowError failure) {
      throw damaged(failure);
    }
  }

  public InputException damaged(@Nullable Throwable cause) {
    return source.error(what + " is damaged", "copy, download or save the file again", cause);
  }
}
