/** Every choice that changes a result of distillation. */
@NullMarked
package dev.biwolfe.distill.internal.policy;

import org.jspecify.annotations.NullMarked;
