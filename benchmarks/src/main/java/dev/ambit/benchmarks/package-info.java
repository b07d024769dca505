/** JMH benchmarks of the public API. */
@NullMarked
package dev.ambit.benchmarks;

import org.jspecify.annotations.NullMarked;
