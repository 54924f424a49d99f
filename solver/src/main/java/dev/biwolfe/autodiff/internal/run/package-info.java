/** Runs nodes on a backend, and computes again only what a changed input affects. */
@NullMarked
package dev.biwolfe.autodiff.internal.run;

import org.jspecify.annotations.NullMarked;
