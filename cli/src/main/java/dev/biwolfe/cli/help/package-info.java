/** Sorts the flags of a long help by what they are for. */
@NullMarked
package dev.biwolfe.cli.help;

import org.jspecify.annotations.NullMarked;
