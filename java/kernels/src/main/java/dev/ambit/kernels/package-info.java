/**
 * The kernels' public API. It checks its input and hands the work to a {@link
 * dev.ambit.kernels.Backend}.
 */
@NullMarked
package dev.ambit.kernels;

import org.jspecify.annotations.NullMarked;
