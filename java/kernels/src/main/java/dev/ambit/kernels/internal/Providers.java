package dev.ambit.kernels.internal;

import dev.ambit.kernels.Backend;
import dev.ambit.kernels.BackendReport;
import dev.ambit.kernels.internal.reference.ReferenceProvider;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Loads each backend once, keeps the reason when one fails, and makes the automatic choice. */
public final class Providers {
  private static final String VECTOR_MODULE = "jdk.incubator.vector";
  private static final String VECTOR_PROVIDER = "dev.ambit.kernels.internal.vector.VectorProvider";
  private static final KernelProvider REFERENCE = new ReferenceProvider();
  private static final String DEMANDED = System.getProperty("ambit.backend", "auto");

  private Providers() {}

  /** Returns a backend's kernels, or throws {@link IllegalStateException} if it cannot load. */
  public static KernelProvider get(Backend backend) {
    return switch (backend) {
      case AUTO -> demanded() == Backend.AUTO ? Fastest.PROVIDER : get(demanded());
      case REFERENCE -> REFERENCE;
      case VECTOR -> Vector.ATTEMPT.orThrow();
    };
  }

  /** Returns whether a backend can load, and on what it runs or why it does not. */
  public static BackendReport.Status status(Backend backend) {
    if (backend != Backend.VECTOR) {
      return new BackendReport.Status(backend, true, get(backend).description());
    }
    KernelProvider provider = Vector.ATTEMPT.provider();
    if (provider == null) {
      return new BackendReport.Status(backend, false, Vector.ATTEMPT.failure());
    }
    String caveat = Platform.current().whyVectorsAreSlow().map("; slow: "::concat).orElse("");
    return new BackendReport.Status(backend, true, provider.description() + caveat);
  }

  /** Returns why {@link Backend#AUTO} resolves as it does. */
  public static String reasonForChoice() {
    return demanded() == Backend.AUTO
        ? Fastest.OBSTACLE.orElse("the fastest backend available")
        : "demanded by -Dambit.backend";
  }

  private static Backend demanded() {
    try {
      return Backend.named(DEMANDED);
    } catch (IllegalArgumentException e) {
      throw new IllegalStateException("-Dambit.backend: " + e.getMessage(), e);
    }
  }

  private record Attempt(
      @Nullable KernelProvider provider, String failure, @Nullable Throwable cause) {
    KernelProvider orThrow() {
      if (provider == null) {
        throw new IllegalStateException("the vector backend cannot load: " + failure, cause);
      }
      return provider;
    }
  }

  /** Holder, so that nothing looks for the vector module until someone wants it. */
  private static final class Vector {
    static final Attempt ATTEMPT = load();

    private static Attempt load() {
      Optional<Module> module = ModuleLayer.boot().findModule(VECTOR_MODULE);
      if (module.isEmpty()) {
        return new Attempt(null, "start the JVM with --add-modules " + VECTOR_MODULE, null);
      }
      try {
        // Read at run time: a requires clause would make every user's build warn of incubation.
        Providers.class.getModule().addReads(module.get());
        Object provider = Class.forName(VECTOR_PROVIDER).getConstructor().newInstance();
        return new Attempt((KernelProvider) provider, "", null);
      } catch (ReflectiveOperationException | LinkageError e) {
        Throwable root = e;
        while (root.getCause() != null) {
          root = root.getCause();
        }
        return new Attempt(null, root.toString(), e);
      }
    }
  }

  /** Holder, so that the choice is made, and a fallback announced, once. */
  private static final class Fastest {
    static final Optional<String> OBSTACLE = obstacleToVectors();
    static final KernelProvider PROVIDER =
        OBSTACLE.isEmpty() ? Vector.ATTEMPT.orThrow() : REFERENCE;

    static {
      OBSTACLE.ifPresent(
          reason ->
              System.getLogger("dev.ambit")
                  .log(
                      System.Logger.Level.WARNING,
                      "Ambit runs on plain Java: same results, but slower. For SIMD speed: "
                          + reason));
    }

    private static Optional<String> obstacleToVectors() {
      return Vector.ATTEMPT.provider() == null
          ? Optional.of(Vector.ATTEMPT.failure())
          : Platform.current().whyVectorsAreSlow();
    }
  }
}
