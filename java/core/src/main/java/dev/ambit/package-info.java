/** What all conformal methods share. */
@NullMarked
package dev.ambit;

import org.jspecify.annotations.NullMarked;
