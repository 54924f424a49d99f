/** Every choice that changes a result of node classification. */
@NullMarked
package dev.biwolfe.multilayer.internal.policy;

import org.jspecify.annotations.NullMarked;
