package dev.biwolfe.formats.internal.user;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What the readers assumed, skipped or changed, for the summary. A repeated note counts once. */
public final class ReadNotes {
  private final Set<String> lines = new LinkedHashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  public void add(String fileName, String note) {
    add(fileName + ": " + note);
  }

  public void add(String note) {
    lines.add(MessageText.oneLine(note));
  }

  public List<String> lines() {
    return List.copyOf(lines);
  }

  /** Adds a note on an assumption that can change the result. */
  public void warn(String fileName, String note) {
    warn(fileName + ": " + note);
  }

  public void warn(String note) {
    add(note);
    warnings.add(MessageText.oneLine(note));
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Takes back the notes and warnings with some text, once a later file has settled them. */
  public void withdraw(String text) {
    lines.removeIf(line -> line.contains(text));
    warnings.removeIf(line -> line.contains(text));
  }
}
