/** The methods that the commands offer, and the tasks through which commands see them. */
@NullMarked
package dev.ambit.cli.method;

import org.jspecify.annotations.NullMarked;
