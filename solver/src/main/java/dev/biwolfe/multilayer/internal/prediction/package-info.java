/** Gives each node a class at fixed layer weights. */
@NullMarked
package dev.biwolfe.multilayer.internal.prediction;

import org.jspecify.annotations.NullMarked;
