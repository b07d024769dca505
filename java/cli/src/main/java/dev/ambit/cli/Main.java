package dev.ambit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ambit.cli.data.BadInputException;
import dev.ambit.cli.method.UsageException;
import dev.ambit.kernels.Backend;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code ambit} command: parses the arguments, and turns failures into exit statuses. */
@Command(
    name = "ambit",
    description = "Turns a model's outputs into prediction sets with a coverage guarantee.",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    abbreviateSynopsis = true,
    sortOptions = false,
    usageHelpWidth = 100,
    subcommands = {
      DemoCommand.class,
      CalibrateCommand.class,
      PredictCommand.class,
      EvaluateCommand.class,
      InspectCommand.class,
      MethodsCommand.class,
      DoctorCommand.class,
      CommandLine.HelpCommand.class
    })
public final class Main {
  private static final int DONE = 0;
  private static final int BAD_INPUT = 1;
  private static final int WRONG_USAGE = 2;

  private Main() {}

  /** Runs one command and exits. */
  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    // The library logs its notice of a slow backend; by default that takes two lines and a date.
    System.getProperties()
        .putIfAbsent("java.util.logging.SimpleFormatter.format", "ambit: note: %5$s%n");
    // System.out would hide a full disk and a closed pipe.
    System.exit(run(args, new FileOutputStream(FileDescriptor.out), System.err));
  }

  static int run(String[] args, OutputStream out, OutputStream err) {
    Console console = new Console(out, err);
    try {
      int status = execute(args, console);
      console.out().flush();
      console.printWarnings();
      return status;
    } catch (ParameterException e) {
      console.error(explain(e));
      return WRONG_USAGE;
    } catch (UsageException e) {
      console.error(e.getMessage());
      return WRONG_USAGE;
    } catch (IOException e) {
      // Failures of named files arrive as BadInputException.
      if (Console.isClosedPipe(e)) {
        console.printWarnings();
        return DONE;
      }
      console.error("standard output: " + e.getMessage());
    } catch (BadInputException | IllegalArgumentException | IllegalStateException e) {
      console.error(e.getMessage());
    } catch (OutOfMemoryError _) {
      console.error(
          "out of memory, with a heap of %s MB; raise it, as in AMBIT_OPTS=-Xmx8g or java -Xmx8g"
              .formatted(Runtime.getRuntime().maxMemory() >> 20));
    }
    return BAD_INPUT;
  }

  private static int execute(String[] args, Console console) throws IOException {
    StringWriter help = new StringWriter();
    CommandLine parser =
        new CommandLine(new Main())
            .setExpandAtFiles(false)
            .registerConverter(Backend.class, oneOf(Backend.values()))
            .registerConverter(RowWriter.Format.class, oneOf(RowWriter.Format.values()))
            .registerConverter(EvaluateCommand.Format.class, oneOf(EvaluateCommand.Format.values()))
            .setUsageHelpLongOptionsMaxWidth(24)
            .setOut(new PrintWriter(help));
    parser.getCommandSpec().usageMessage().footer("%nStart with: ambit demo");
    CommandLine.ParseResult parsed = parser.parseArgs(args);
    if (CommandLine.printHelpIfRequested(parsed)) {
      console.out().write(help.toString());
    } else if (parsed.hasSubcommand()) {
      ((Subcommand) parsed.subcommand().commandSpec().userObject()).run(console);
    } else {
      console.usage(parser.getUsageMessage());
      return WRONG_USAGE;
    }
    return DONE;
  }

  /** The parser's own converter would list the constants in capitals. */
  private static <T> ITypeConverter<T> oneOf(T[] values) {
    return text ->
        Arrays.stream(values)
            .filter(value -> String.valueOf(value).equalsIgnoreCase(text))
            .findAny()
            .orElseThrow(
                () ->
                    new TypeConversionException(
                        "expected one of " + Arrays.toString(values) + ", not '" + text + "'"));
  }

  private static String explain(ParameterException e) {
    CommandLine command = e.getCommandLine();
    String advice = "see '" + command.getCommandSpec().qualifiedName() + " --help'";
    if (e instanceof UnmatchedArgumentException unmatched) {
      if (command.getParent() == null && !unmatched.isUnknownOption()) {
        return "unknown command '%s'; expected one of %s"
            .formatted(
                unmatched.getUnmatched().getFirst(),
                String.join(", ", command.getSubcommands().keySet()));
      }
      List<String> similar = unmatched.getSuggestions();
      if (!similar.isEmpty()) {
        advice = "try " + String.join(" or ", similar) + ", or " + advice;
      }
    }
    return e.getMessage() + "; " + advice;
  }

  static InputStream resource(String name) {
    return Objects.requireNonNull(Main.class.getResourceAsStream(name), name);
  }

  static String version() throws IOException {
    try (InputStream in = resource("version.txt")) {
      return new String(in.readAllBytes(), UTF_8).strip();
    }
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() throws IOException {
      return new String[] {"ambit " + version()};
    }
  }
}
