/** The operations, each with its kernel calls and its derivative, and reverse mode over them. */
@NullMarked
package dev.biwolfe.autodiff.internal.ops;

import org.jspecify.annotations.NullMarked;
