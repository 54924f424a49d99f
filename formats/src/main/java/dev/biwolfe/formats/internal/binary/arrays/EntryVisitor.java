package dev.biwolfe.formats.internal.binary.arrays;

/** Receives the stored entries of a matrix. Rows and columns count from 0. */
@FunctionalInterface
public interface EntryVisitor {
  void entry(int row, int column, double value);
}
