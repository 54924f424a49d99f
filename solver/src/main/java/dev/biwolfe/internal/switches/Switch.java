package dev.biwolfe.internal.switches;

/**
 * A size at which a model takes a cheaper way that can change its result.
 *
 * @param inclusive whether the limit itself takes that way
 */
public record Switch(String name, int limit, boolean inclusive) {
  public static Switch from(String name, int limit) {
    return new Switch(name, limit, true);
  }

  public static Switch above(String name, int limit) {
    return new Switch(name, limit, false);
  }

  public boolean appliesTo(double size) {
    return inclusive ? size >= limit : size > limit;
  }
}
