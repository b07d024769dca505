/** Measures the coverage and the size of sets and intervals on labelled test rows. */
@NullMarked
package dev.ambit.diagnostics;

import org.jspecify.annotations.NullMarked;
