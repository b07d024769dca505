/** The commands, and what they print. */
@NullMarked
package dev.ambit.cli;

import org.jspecify.annotations.NullMarked;
