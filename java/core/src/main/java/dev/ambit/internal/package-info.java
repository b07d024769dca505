/** What the methods share but users do not see. */
@NullMarked
package dev.ambit.internal;

import org.jspecify.annotations.NullMarked;
