/** The container of all model files, as specified in {@code docs/model-format.md}. */
@NullMarked
package dev.ambit.internal.io;

import org.jspecify.annotations.NullMarked;
