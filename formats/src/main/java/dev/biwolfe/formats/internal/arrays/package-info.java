/** The arrays in NumPy's and MATLAB's binary files, whatever they stand for. */
@NullMarked
package dev.biwolfe.formats.internal.arrays;

import org.jspecify.annotations.NullMarked;
