/** Dense and sparse tables on the device. */
@NullMarked
package dev.biwolfe.kernel.gpu.internal.table;

import org.jspecify.annotations.NullMarked;
