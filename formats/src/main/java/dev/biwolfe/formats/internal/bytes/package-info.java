/**
 * From a path to bytes: files, folders of parts, pipes, zip archives and compression. It refuses a
 * file that is too large, or of a format that is not read.
 */
@NullMarked
package dev.biwolfe.formats.internal.bytes;

import org.jspecify.annotations.NullMarked;
