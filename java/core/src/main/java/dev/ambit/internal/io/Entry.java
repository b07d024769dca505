package dev.ambit.internal.io;

/** A primitive array of {@code count} elements. A scalar is an array of one. */
record Entry(ElementType type, int count, Object array) {}
