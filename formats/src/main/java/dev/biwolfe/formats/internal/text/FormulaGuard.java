package dev.biwolfe.formats.internal.text;

import java.util.regex.Pattern;

/** The apostrophe that keeps a spreadsheet from running a cell, and its removal. */
public final class FormulaGuard {
  private static final String TRIGGERS = "=+-@\uff1d\uff0b\uff0d\uff20";
  private static final Pattern SIGNED_NUMBER = Pattern.compile("[+-][0-9.,]*+([eE][+-]?[0-9]++)?");

  private FormulaGuard() {}

  public static String guard(String text) {
    return needsGuard(text) ? "'" + text : text;
  }

  static String unguard(String text) {
    return text.startsWith("'") && needsGuard(text) ? text.substring(1) : text;
  }

  /** Looks past apostrophes too, so that text that seems guarded already survives a round trip. */
  public static boolean needsGuard(String text) {
    int first = 0;
    while (first < text.length()
        && (text.charAt(first) == '\'' || text.charAt(first) == '"' || text.charAt(first) <= ' ')) {
      first++;
    }
    return first < text.length()
        && TRIGGERS.indexOf(text.charAt(first)) >= 0
        && !SIGNED_NUMBER.matcher(text.substring(first)).matches();
  }
}
