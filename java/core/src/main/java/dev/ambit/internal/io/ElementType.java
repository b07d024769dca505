package dev.ambit.internal.io;

import java.nio.ByteBuffer;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The type of an entry's elements, and how its Java array moves to and from bytes. */
enum ElementType {
  FLOAT64(1, Double.BYTES),
  FLOAT32(2, Float.BYTES),
  INT32(3, Integer.BYTES),
  INT64(4, Long.BYTES),
  BOOLEAN(5, 1),
  TEXT(6, 1);

  final int code;
  final int bytes;

  ElementType(int code, int bytes) {
    this.code = code;
    this.bytes = bytes;
  }

  static @Nullable ElementType withCode(int code) {
    for (ElementType type : values()) {
      if (type.code == code) {
        return type;
      }
    }
    return null;
  }

  int maxCount() {
    return this == TEXT ? Layout.MAX_TEXT_BYTES : Layout.MAX_ELEMENTS;
  }

  Object newArray(int count) {
    return switch (this) {
      case FLOAT64 -> new double[count];
      case FLOAT32 -> new float[count];
      case INT32 -> new int[count];
      case INT64 -> new long[count];
      case BOOLEAN, TEXT -> new byte[count];
    };
  }

  /** Copies elements out of an array, and advances the buffer. */
  void encode(Object array, int from, int count, ByteBuffer buffer) {
    switch (this) {
      case FLOAT64 -> buffer.asDoubleBuffer().put((double[]) array, from, count);
      case FLOAT32 -> buffer.asFloatBuffer().put((float[]) array, from, count);
      case INT32 -> buffer.asIntBuffer().put((int[]) array, from, count);
      case INT64 -> buffer.asLongBuffer().put((long[]) array, from, count);
      case BOOLEAN, TEXT -> buffer.slice().put((byte[]) array, from, count);
    }
    buffer.position(buffer.position() + count * bytes);
  }

  /** Copies elements into an array, and advances the buffer. */
  void decode(ByteBuffer buffer, Object array, int from, int count) {
    switch (this) {
      case FLOAT64 -> buffer.asDoubleBuffer().get((double[]) array, from, count);
      case FLOAT32 -> buffer.asFloatBuffer().get((float[]) array, from, count);
      case INT32 -> buffer.asIntBuffer().get((int[]) array, from, count);
      case INT64 -> buffer.asLongBuffer().get((long[]) array, from, count);
      case BOOLEAN, TEXT -> buffer.slice().get((byte[]) array, from, count);
    }
    buffer.position(buffer.position() + count * bytes);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
