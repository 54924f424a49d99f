/** The arrays in NumPy's, MATLAB's and Matrix Market's files, whatever they stand for. */
@NullMarked
package dev.biwolfe.formats.internal.binary.arrays;

import org.jspecify.annotations.NullMarked;
