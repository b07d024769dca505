package dev.ambit.kernels;

import java.util.Arrays;
import java.util.Locale;

/**
 * An implementation of the kernels. All CPU backends give the same bits; they differ only in speed.
 *
 * <p>Naming a backend is a demand: if it cannot load, the call that named it throws {@link
 * IllegalStateException} with the reason. Later releases add constants.
 */
public enum Backend {
  /**
   * The backend named by the system property {@code ambit.backend}, or else the fastest that works
   * here. {@link BackendReport} says which and why.
   */
  AUTO,
  /** Plain Java. Always available. */
  REFERENCE,
  /** SIMD through the Vector API. Needs {@code --add-modules jdk.incubator.vector}. */
  VECTOR;

  /** Returns the backend with this name, in either case. */
  public static Backend named(String name) {
    for (Backend backend : values()) {
      if (backend.name().equalsIgnoreCase(name)) {
        return backend;
      }
    }
    throw new IllegalArgumentException(
        "unknown backend '" + name + "'; expected one of " + Arrays.toString(values()));
  }

  /** Returns the name in lower case, as {@code -Dambit.backend} takes it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
