/**
 * What passes between the readers and the user: the options, and the wording of errors and notes.
 */
@NullMarked
package dev.biwolfe.formats.internal.user;

import org.jspecify.annotations.NullMarked;
