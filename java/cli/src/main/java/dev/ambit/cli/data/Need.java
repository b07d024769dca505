package dev.ambit.cli.data;

import static java.util.stream.Collectors.joining;

import java.util.List;

/**
 * One input of a method.
 *
 * @param choices the roles that can serve, the preferred one first
 */
public record Need(List<Role> choices, boolean required) {
  public static Need of(Role... choices) {
    return new Need(List.of(choices), true);
  }

  public static Need optional(Role role) {
    return new Need(List.of(role), false);
  }

  @Override
  public String toString() {
    String names = choices.stream().map(Role::toString).collect(joining(" or "));
    return required ? names : names + " (optional)";
  }
}
