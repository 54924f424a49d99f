/** The one way in which readers choose among the readings that a file allows. */
@NullMarked
package dev.biwolfe.formats.internal.guess;

import org.jspecify.annotations.NullMarked;
