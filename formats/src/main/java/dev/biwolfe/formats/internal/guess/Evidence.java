package dev.biwolfe.formats.internal.guess;

/** How much a fact speaks for one reading of a file. */
public enum Evidence {
  /** Custom, such as the place of a column. */
  WEAK(1),
  /** A name, or values that would seldom be so by chance. */
  FAIR(2),
  /** Agreement with another file of the run. */
  STRONG(3),
  /** What the other readings can hardly explain. */
  DECISIVE(4);

  final int points;

  Evidence(int points) {
    this.points = points;
  }
}
