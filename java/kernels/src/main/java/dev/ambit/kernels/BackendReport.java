package dev.ambit.kernels;

import dev.ambit.kernels.internal.Providers;
import java.util.List;

/** What {@link Backend#AUTO} means in this JVM, and why. */
public final class BackendReport {
  private final List<Status> backends;
  private final List<Choice> choices;

  /**
   * The state of one backend.
   *
   * @param available whether a demand for it succeeds
   * @param detail what it runs on, or what holds it back and how to mend that
   */
  public record Status(Backend backend, boolean available, String detail) {}

  /**
   * The backend that serves one family of kernels.
   *
   * @param family such as {@code scoring} or {@code sorting}
   */
  public record Choice(String family, Backend backend, String reason) {}

  private BackendReport(List<Status> backends, List<Choice> choices) {
    this.backends = backends;
    this.choices = choices;
  }

  /**
   * Returns the report for this JVM.
   *
   * @throws IllegalStateException if {@code -Dambit.backend} demands a backend that cannot load
   */
  public static BackendReport current() {
    Backend chosen = Providers.get(Backend.AUTO).backend();
    String reason = Providers.reasonForChoice();
    return new BackendReport(
        List.of(Providers.status(Backend.REFERENCE), Providers.status(Backend.VECTOR)),
        List.of(new Choice("scoring", chosen, reason), new Choice("sorting", chosen, reason)));
  }

  /** Returns the state of every backend. */
  public List<Status> backends() {
    return backends;
  }

  /** Returns the choice for every family of kernels. */
  public List<Choice> choices() {
    return choices;
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (Status status : backends) {
      String state = status.available() ? "available" : "unavailable";
      text.append("%-10s %-12s %s\n".formatted(status.backend(), state, status.detail()));
    }
    for (Choice choice : choices) {
      text.append(
          "%-10s %-12s %s\n".formatted(choice.family(), "on " + choice.backend(), choice.reason()));
    }
    return text.toString();
  }
}
