/** Ownership of backend buffers, which both models need. */
@NullMarked
package dev.biwolfe.internal.buffers;

import org.jspecify.annotations.NullMarked;
