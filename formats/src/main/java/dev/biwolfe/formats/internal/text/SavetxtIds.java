package dev.biwolfe.formats.internal.text;

/**
 * Whole numbers as {@code numpy.savetxt} writes them, such as {@code 1.000e+00} or {@code
 * 1.000000}.
 */
public final class SavetxtIds {
  private SavetxtIds() {}

  /** Returns the plain spelling of such a number, and any other id as it is. */
  public static String plain(String id) {
    return is(id) ? Numerals.format(Numerals.parse(id)) : id;
  }

  public static boolean is(String id) {
    return id.indexOf('.') > 0
        && (id.startsWith("e+", id.length() - 4) || id.endsWith(".000000"))
        && Numerals.isExactWhole(Numerals.parse(id));
  }

  /** Returns whether such a number has too few digits to be exact. */
  public static boolean isRounded(String id) {
    int exponent = id.indexOf('e');
    return exponent > 0
        && Numerals.parse(id.substring(exponent + 1)) > exponent - id.indexOf('.') - 1;
  }
}
