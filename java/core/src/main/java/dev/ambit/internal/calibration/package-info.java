/** From calibration scores to thresholds and p-values, for every task. */
@NullMarked
package dev.ambit.internal.calibration;

import org.jspecify.annotations.NullMarked;
