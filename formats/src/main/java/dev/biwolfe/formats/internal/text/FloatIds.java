package dev.biwolfe.formats.internal.text;

/**
 * Whole ids that a program wrote as floats: {@code numpy.savetxt} as 1.000e+00 or 1.000000, and R
 * as 1e+05.
 */
public final class FloatIds {
  private FloatIds() {}

  /** Returns the plain spelling of such a number, and any other id as it is. */
  public static String plain(String id) {
    return is(id) || isShortened(id) ? Numerals.format(Numerals.parse(id)) : id;
  }

  /** R writes a number with an exponent only where that is exact and shorter. */
  public static boolean isShortened(String id) {
    if (!id.startsWith("e+", id.length() - 4)) {
      return false;
    }
    double number = Numerals.parse(id);
    return Numerals.isExactWhole(number) && id.length() < Numerals.format(number).length();
  }

  /** Returns whether {@code numpy.savetxt} wrote an id. */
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
