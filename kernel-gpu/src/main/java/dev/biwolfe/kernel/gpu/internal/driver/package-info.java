/** NVIDIA's libraries, the device's context and its memory. */
@NullMarked
package dev.biwolfe.kernel.gpu.internal.driver;

import org.jspecify.annotations.NullMarked;
