package dev.ambit.cli.data;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files on offer to a command: those named by flags, and then those in a directory. */
public final class Sources {
  private final Map<Role, Path> named;
  private final @Nullable Path directory;
  private final List<Path> listed;

  /** Lists the directory, if there is one, and opens no file. */
  public Sources(Map<Role, Path> named, @Nullable Path directory) {
    this.named = named;
    this.directory = directory;
    this.listed = directory == null ? List.of() : list(directory);
  }

  /** Returns every file that has a role, whether or not a method needs it. */
  public List<Path> files() {
    Stream<Path> found = Stream.of(Role.values()).flatMap(role -> inDirectory(role).stream());
    return Stream.concat(named.values().stream(), found).toList();
  }

  /**
   * Reads and checks the files that meet some needs.
   *
   * @param user who has the needs, for messages
   */
  public Dataset read(List<Need> needs, String user, Consumer<String> warnings) {
    List<Need> missing =
        needs.stream().filter(need -> need.required() && offers(need).isEmpty()).toList();
    if (!missing.isEmpty()) {
      throw lacks(missing, user);
    }
    Map<Role, Path> chosen = new EnumMap<>(Role.class);
    for (Need need : needs) {
      List<Role> offers = offers(need);
      if (!offers.isEmpty()) {
        chosen.put(offers.getFirst(), file(offers.getFirst()));
      }
      if (offers.size() > 1 && !named.containsKey(offers.getFirst())) {
        warnings.accept(
            "%s has both %s and %s; using %2$s"
                .formatted(directory, offers.getFirst(), offers.get(1)));
      }
    }
    named.keySet().stream()
        .filter(role -> !chosen.containsKey(role))
        .forEach(role -> warnings.accept(unused(role, user, chosen)));
    Map<Role, Table> tables = new EnumMap<>(Role.class);
    chosen.forEach((role, path) -> tables.put(role, Table.read(path)));
    return Dataset.of(tables, warnings);
  }

  private List<Role> offers(Need need) {
    List<Role> flagged = need.choices().stream().filter(named::containsKey).toList();
    return flagged.isEmpty()
        ? need.choices().stream().filter(role -> !inDirectory(role).isEmpty()).toList()
        : flagged;
  }

  private Path file(Role role) {
    Path flagged = named.get(role);
    List<Path> files = flagged == null ? inDirectory(role) : List.of(flagged);
    if (files.size() > 1) {
      throw new BadInputException(
          "%s and %s both hold %s; remove one, or choose with %s"
              .formatted(files.get(0), files.get(1), role, role.flag()));
    }
    return files.getFirst();
  }

  private List<Path> inDirectory(Role role) {
    String pattern = role + "\\.(?i:npy|csv|tsv)";
    return listed.stream().filter(path -> path.toFile().getName().matches(pattern)).toList();
  }

  private BadInputException lacks(List<Need> missing, String user) {
    List<String> wanted = new ArrayList<>();
    for (Need need : missing) {
      wanted.add(need.choices().stream().map(Role::flag).collect(joining(" or ")));
    }
    String elsewhere =
        directory == null
            ? "--data DIR"
            : "add a file such as "
                + directory.resolve(missing.getFirst().choices().getFirst() + ".npy");
    String found =
        Stream.of(Role.values())
            .filter(role -> !offers(Need.of(role)).isEmpty())
            .map(Role::toString)
            .collect(joining(", "));
    return new BadInputException(
        "%s needs %s: pass %s, or %s%s"
            .formatted(
                user,
                missing.stream().map(Need::toString).collect(joining(", and ")),
                String.join(", and ", wanted),
                elsewhere,
                found.isEmpty() ? "" : " (found only " + found + ")"));
  }

  private static String unused(Role role, String user, Map<Role, Path> chosen) {
    return "%s is ignored; %s reads only %s"
        .formatted(
            role.flag(), user, chosen.keySet().stream().map(Role::toString).collect(joining(", ")));
  }

  private static List<Path> list(Path directory) {
    try (Stream<Path> files = Files.list(directory)) {
      return files.sorted().toList();
    } catch (IOException e) {
      throw new BadInputException(directory, e);
    } catch (UncheckedIOException e) {
      throw new BadInputException(directory, Objects.requireNonNull(e.getCause()));
    }
  }
}
