package dev.ambit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ambit.Model;
import dev.ambit.cli.data.Dataset;
import dev.ambit.cli.data.Need;
import dev.ambit.cli.data.Sources;
import dev.ambit.cli.method.Engine;
import dev.ambit.cli.method.Method;
import dev.ambit.cli.method.MissRate;
import dev.ambit.cli.method.Results;
import dev.ambit.cli.method.Task;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "predict",
    description = "Prints a set or an interval for each row.",
    customSynopsis = "ambit predict MODEL INPUTS [OPTIONS]",
    modelTransformer = InputOptions.class)
final class PredictCommand extends InputCommand {
  /** Rows are predicted in chunks, so that memory does not grow with the output. */
  private static final int VALUES_PER_CHUNK = 1 << 22;

  @Mixin private ModelFile modelFile = new ModelFile();
  @Mixin private AlphaOptions alphaOptions = new AlphaOptions();

  @Option(
      names = "--format",
      paramLabel = "F",
      description = "${COMPLETION-CANDIDATES} (default: by the extension of --out, or table).")
  private RowWriter.@Nullable Format format;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "The file to write (default: standard output).")
  private @Nullable Path out;

  @Mixin private EngineOptions engineOptions = new EngineOptions();

  @Override
  public void run(Console console) throws IOException {
    Optional<MissRate> given = alphaOptions.rate();
    Engine engine = engineOptions.engine();
    Model model = modelFile.load();
    MissRate rate = given.orElse(MissRate.of(model.alpha()));
    Task task = Task.of(model);
    Task.Predictor predictor = task.predictor(model, rate, engine);

    Sources sources = sources();
    List<Path> inputs = new ArrayList<>(sources.files());
    inputs.add(modelFile.path);
    OutputFile file = out == null ? null : new OutputFile(out, inputs);
    Dataset data = sources.read(needs(model), "the model " + modelFile.path, console::warn);

    Warnings warnings = new Warnings(model, rate);
    warnings.infiniteThresholds().forEach(console::warn);
    warnings.unknownGroups(data).ifPresent(console::warn);
    BitSet unbounded = new BitSet();
    if (file == null) {
      write(task, predictor, data, console.out(), unbounded);
    } else {
      file.write(
          stream -> {
            Writer text = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
            write(task, predictor, data, text, unbounded);
            text.flush();
          });
    }
    warnings.heavyRows(data, unbounded).ifPresent(console::warn);
  }

  private static List<Need> needs(Model model) {
    Task task = Task.of(model);
    List<Need> needs = new ArrayList<>(task.inputs(model));
    needs.addAll(Method.needsOf(model.calibration()));
    needs.add(Need.optional(task.truth()));
    return needs;
  }

  private void write(
      Task task, Task.Predictor predictor, Dataset data, Writer text, BitSet unbounded)
      throws IOException {
    // No rows at all still show whether the files suit the model, before anything is written.
    var _ = predictor.predict(data.select(new int[0]));
    RowWriter.Format chosen = format == null ? RowWriter.Format.suiting(out) : format;
    RowWriter writer = RowWriter.start(chosen, task, data, text);
    int chunk = (int) Math.ceilDiv(VALUES_PER_CHUNK, data.width());
    for (int from = 0; from < data.rows(); ) {
      int to = from + Math.min(chunk, data.rows() - from);
      Results results = predictor.predict(data.select(IntStream.range(from, to).toArray()));
      for (int row = from; row < to; row++) {
        writer.write(results, row - from, row);
        unbounded.set(row, results.isUnbounded(row - from));
      }
      from = to;
    }
    writer.finish();
  }
}
