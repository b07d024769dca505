/** Plain Java: the oracle for every other backend, and the fallback. Not API. */
@NullMarked
package dev.ambit.kernels.internal.reference;

import org.jspecify.annotations.NullMarked;
