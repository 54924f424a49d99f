/** From a path to bytes: files, pipes, zip archives and compression. */
@NullMarked
package dev.biwolfe.formats.internal.bytes;

import org.jspecify.annotations.NullMarked;
