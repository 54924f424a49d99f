package dev.biwolfe.formats;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What the readers assumed, skipped or changed, for the summary. A repeated note counts once. */
final class ReadNotes {
  private final Set<String> lines = new LinkedHashSet<>();

  void add(String fileName, String note) {
    add(fileName + ": " + note);
  }

  void add(String note) {
    lines.add(MessageText.oneLine(note));
  }

  List<String> lines() {
    return List.copyOf(lines);
  }
}
