/** The wording of errors, and the notes that tell the user what was assumed. */
@NullMarked
package dev.biwolfe.formats.internal.messages;

import org.jspecify.annotations.NullMarked;
