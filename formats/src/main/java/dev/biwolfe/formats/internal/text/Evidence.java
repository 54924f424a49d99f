package dev.biwolfe.formats.internal.text;

/** How strongly a fact supports one reading of a file. */
public enum Evidence {
  /** A convention, such as the place of a column. */
  WEAK(1),
  /** A name, or values that would seldom be so by chance. */
  FAIR(2),
  /** Agreement with another file of the run. */
  STRONG(3),
  /** A fact that all but rules out the other readings. */
  DECISIVE(4);

  final int points;

  Evidence(int points) {
    this.points = points;
  }
}
