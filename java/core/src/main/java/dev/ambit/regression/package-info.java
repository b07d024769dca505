/** Prediction intervals for a model that predicts one number. */
@NullMarked
package dev.ambit.regression;

import org.jspecify.annotations.NullMarked;
