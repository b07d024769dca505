package dev.ambit.cli.method;

import static java.util.stream.Collectors.joining;

import dev.ambit.Calibration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The values that the user gave a method's settings. */
final class Settings {
  private final Map<String, String> texts;

  private Settings(Map<String, String> texts) {
    this.texts = texts;
  }

  /** Checks assignments of the form key=value. Of two for one key, the later holds. */
  static Settings parse(Method method, List<String> assignments) {
    Map<String, String> texts = new HashMap<>();
    String keys = method.settings().stream().map(Setting::key).collect(joining(", "));
    for (String assignment : assignments) {
      String[] parts = assignment.split("=", 2);
      Setting<?> setting =
          method.settings().stream()
              .filter(known -> known.isCalled(parts[0]))
              .findAny()
              .orElseThrow(
                  () ->
                      new UsageException(
                          "%s has no setting '%s'; expected one of %s"
                              .formatted(method.name(), parts[0], keys)));
      if (parts.length == 1) {
        throw new UsageException(
            "--set %s has no value; expected %1$s=VALUE, with %s"
                .formatted(setting.key(), setting.accepted()));
      }
      setting.parse(parts[1]);
      texts.put(setting.key(), parts[1]);
    }
    return new Settings(texts);
  }

  /** Returns the setting of the calibration rule, for a method that offers these. */
  static Setting<Calibration> calibrationSetting(Calibration... rules) {
    return Setting.choice(
        "calibration",
        List.of(rules),
        "Which rows share a threshold; group and weighted need those inputs.");
  }

  <T> T get(Setting<T> setting) {
    return setting.parse(texts.getOrDefault(setting.key(), setting.fallback()));
  }
}
