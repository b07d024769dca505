/** What a backend implements, and how one is chosen. Not API. */
@NullMarked
package dev.ambit.kernels.internal;

import org.jspecify.annotations.NullMarked;
