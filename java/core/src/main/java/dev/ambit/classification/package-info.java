/** Label sets from a classifier's logits or probabilities. */
@NullMarked
package dev.ambit.classification;

import org.jspecify.annotations.NullMarked;
