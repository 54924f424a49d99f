/** Turns users' rows into the scaled table that the model sees. */
@NullMarked
package dev.biwolfe.distill.internal.encoding;

import org.jspecify.annotations.NullMarked;
