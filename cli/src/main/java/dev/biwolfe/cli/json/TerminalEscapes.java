package dev.biwolfe.cli.json;

import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import dev.biwolfe.cli.report.PlainText;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Escapes the characters beyond ASCII that would steer a terminal, as JSON does those within it.
 */
final class TerminalEscapes extends CharacterEscapes {
  private static final long serialVersionUID = 1;

  @Override
  public int[] getEscapeCodesForAscii() {
    return standardAsciiEscapesForJSON();
  }

  @Override
  public @Nullable SerializableString getEscapeSequence(int character) {
    return PlainText.steersTerminal((char) character)
        ? new SerializedString(String.format(Locale.ROOT, "\\u%04X", character))
        : null;
  }
}
