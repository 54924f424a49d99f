/** The check of arguments that all entry points share. */
@NullMarked
package dev.biwolfe.internal.arguments;

import org.jspecify.annotations.NullMarked;
