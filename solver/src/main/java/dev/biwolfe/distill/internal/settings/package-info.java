/** The choices of a distillation, and its streams of random numbers. */
@NullMarked
package dev.biwolfe.distill.internal.settings;

import org.jspecify.annotations.NullMarked;
