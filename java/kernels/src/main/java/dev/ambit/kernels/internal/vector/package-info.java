/** The only code that touches the Vector API. Loaded by name, if the module is there. Not API. */
@NullMarked
package dev.ambit.kernels.internal.vector;

import org.jspecify.annotations.NullMarked;
