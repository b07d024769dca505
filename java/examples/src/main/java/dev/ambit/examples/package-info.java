/** Small programs that the manual quotes and the build runs. */
@NullMarked
package dev.ambit.examples;

import org.jspecify.annotations.NullMarked;
