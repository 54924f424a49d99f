/**
 * The backend, which assembles the other internal packages around one choice of loops. Start
 * reading here.
 */
@NullMarked
package dev.biwolfe.kernel.cpu.internal.backend;

import org.jspecify.annotations.NullMarked;
