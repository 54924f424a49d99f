/** The user's options, in the form that the readers consult. */
@NullMarked
package dev.biwolfe.formats.internal.options;

import org.jspecify.annotations.NullMarked;
