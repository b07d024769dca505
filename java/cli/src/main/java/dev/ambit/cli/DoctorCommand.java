package dev.ambit.cli;

import dev.ambit.kernels.Backend;
import dev.ambit.kernels.BackendReport;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.List;
import picocli.CommandLine.Command;

@Command(name = "doctor", description = "Shows the JVM, the backends, and which is used and why.")
final class DoctorCommand implements Subcommand {
  @Override
  public void run(Console console) throws IOException {
    Runtime runtime = Runtime.getRuntime();
    List<String> flags = ManagementFactory.getRuntimeMXBean().getInputArguments();
    new TextTable()
        .add("ambit", Main.version())
        .add(
            "java",
            Runtime.version() + ", " + property("java.vm.name") + ", " + property("java.vendor"))
        .add("java home", property("java.home"))
        .add("flags", flags.isEmpty() ? "none" : String.join(" ", flags))
        .add("system", property("os.name") + " on " + property("os.arch"))
        .add("cores", runtime.availableProcessors())
        .add("heap", "up to " + (runtime.maxMemory() >> 20) + " MB")
        .print(console);
    // The report throws if -Dambit.backend cannot be met; the facts above help most then.
    console.out().flush();

    BackendReport report = BackendReport.current();
    TextTable kernels = new TextTable().add("").add("backend", "state", "detail");
    for (BackendReport.Status status : report.backends()) {
      kernels.add(
          status.backend(), status.available() ? "available" : "unavailable", status.detail());
    }
    kernels.add("").add("kernels", "run on", "why");
    for (BackendReport.Choice choice : report.choices()) {
      kernels.add(choice.family(), choice.backend(), choice.reason());
    }
    if (report.choices().stream().anyMatch(choice -> choice.backend() == Backend.REFERENCE)) {
      kernels
          .add("")
          .add("The reference backend gives the same results, more slowly. To leave it, mend the")
          .add("cause above. JVM flags go before -jar, or in AMBIT_OPTS for the ambit launcher,")
          .add("which adds --add-modules jdk.incubator.vector by itself.");
    }
    kernels.print(console);
  }

  private static String property(String name) {
    return System.getProperty(name, "unknown");
  }
}
