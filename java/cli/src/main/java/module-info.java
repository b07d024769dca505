import org.jspecify.annotations.NullMarked;

/** The {@code ambit} command. It exports nothing: its interface is the command line. */
@NullMarked
module dev.ambit.cli {
  requires com.fasterxml.jackson.core;
  requires de.siegmar.fastcsv;
  requires dev.ambit;
  requires info.picocli;
  requires java.management;
  requires static org.jspecify;

  opens dev.ambit.cli to
      info.picocli;
}
