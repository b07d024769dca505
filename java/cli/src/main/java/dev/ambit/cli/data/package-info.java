/** Finds, reads and checks input files. */
@NullMarked
package dev.ambit.cli.data;

import org.jspecify.annotations.NullMarked;
