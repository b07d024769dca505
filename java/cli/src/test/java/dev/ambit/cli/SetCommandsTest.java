package dev.ambit.cli;

import static dev.ambit.cli.Run.ambit;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.Conformal;
import dev.ambit.classification.Logits;
import dev.ambit.classification.Score;
import dev.ambit.kernels.Matrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Seven rows whose LAC scores are .3 .7 .6 .4 .75 .2 .7, so that alpha 0.25 gives 0.7. */
class SetCommandsTest extends WithFiles {
  private Path held;
  private Path fresh;

  @BeforeEach
  void writeRows() {
    held =
        file(
                "held/probs.csv",
                """
                .7,.2,.06,.04
                .5,.3,.15,.05
                .4,.4,.1,.1
                .1,.6,.25,.05
                .25,.25,.25,.25
                .05,.05,.1,.8
                .3,.2,.45,.05
                """)
            .getParent();
    file("held/labels.csv", "0\n1\n1\n1\n2\n3\n0\n");
    fresh = file("fresh.csv", ".15,.45,.3,.1\n.28,.26,.24,.22\n.9,.05,.03,.02\n");
    calibrate("lac --alpha 0.25 --data", held).clean();
  }

  @Test
  void predictsAtTheModelsAlphaUnlessTold() {
    assertThat(predict("--format jsonl --probs", fresh).clean().out())
        .isEqualTo("{\"set\":[1,2]}\n{\"set\":[]}\n{\"set\":[0]}\n");
    assertThat(predict("--alpha 0.5 --format jsonl --probs", fresh).clean().lines())
        .startsWith("{\"set\":[1]}");
  }

  @Test
  void everyFormatTellsWhetherTheTruthIsCovered() {
    Path truth = file("truth.csv", "2\n0\n1\n");
    assertThat(predict("--format jsonl --probs", fresh, "--labels", truth).clean().lines())
        .containsExactly(
            "{\"set\":[1,2],\"covered\":true}",
            "{\"set\":[],\"covered\":false}",
            "{\"set\":[0],\"covered\":false}");
    assertThat(predict("--format csv --probs", fresh, "--labels", truth).clean().lines())
        .containsExactly("row,size,set,covered", "0,2,1 2,true", "1,0,,false", "2,1,0,false");
    assertThat(predict("--probs", fresh, "--labels", truth).clean().out())
        .isEqualToNormalizingWhitespace("row covered size set 0 yes 2 1 2 1 no 0 2 no 1 0");
  }

  @Test
  void neverEmptyGivesTheTopLabel() {
    calibrate("lac --alpha 0.25 --set never_empty=true --data", held).clean();
    assertThat(predict("--format csv --probs", fresh).clean().lines()).contains("1,1,0");
  }

  @Test
  void noRowsGiveNoPredictions() {
    assertThat(
            predict("--format csv --probs", file("none.csv", "a,b,c,d\n"))
                .warns("none.csv has no rows")
                .out())
        .isEqualTo("row,size,set\n");
  }

  @Test
  void inspectShowsLacOnBothScales() {
    assertThat(ambit("inspect", model()).clean().out())
        .containsPattern("method +lac")
        .containsPattern("rows +7")
        .contains("input=probabilities", "Coverage is at least 1 - alpha")
        .contains("1.20397 as -log p, 0.7 as 1 - p");
  }

  @Test
  void infiniteThresholdsSayHowManyRowsAreNeeded() {
    calibrate("lac --data", held)
        .warns("infinite", "from 7 rows", "needs at least 9 calibration rows");
    assertThat(predict("--format csv --probs", fresh).warns("at least 9").lines())
        .contains("2,4,0 1 2 3");
    assertThat(ambit("inspect --alpha 0.03", model()).out()).contains("infinite", "needs 33");

    calibrate("lac --alpha 0.25 --set calibration=class --data", held)
        .warns("class 0 (from 2 rows), class 2 (from 1 row), class 3", "at least 3");
  }

  @Test
  void infiniteScoresAreNotBlamedOnTooFewRows() {
    calibrate(
            "lac --alpha 0.5 --probs",
            file("p.csv", "1,0\n1,0\n1,0\n"),
            "--labels",
            file("y.csv", "1\n1\n1\n"))
        .warns("probability 0");
  }

  @Test
  void unknownGroupsGetEveryLabelAndAWarning() {
    file("held/groups.csv", "-5\n".repeat(7));
    calibrate("lac --alpha 0.25 --set calibration=group --data", held).clean();
    predict("--probs", fresh).fails(1, "needs groups");
    Run run = predict("--format csv --probs", fresh, "--groups", file("g.csv", "-5\n8\n8\n"));
    run.warns("2 rows of unknown groups (group 8)", "at least 3 calibration rows");
    assertThat(run.lines()).contains("0,2,1 2", "1,4,0 1 2 3");
  }

  @Test
  void aHeavyRowGetsEveryLabelAndAWarning() {
    file("held/weights.csv", "1\n".repeat(7));
    calibrate("lac --alpha 0.25 --set calibration=weighted --data", held).clean();
    predict("--probs", fresh, "--weights", file("w.csv", "1\n1\n1\n")).clean();
    Run run = predict("--format csv --probs", fresh, "--weights", file("w.csv", "1\n1\n50\n"));
    assertThat(run.warns("the 1 row of greatest weight").lines()).contains("2,4,0 1 2 3");
  }

  @Test
  void keysGiveEqualRowsDrawsOfTheirOwn() {
    calibrate("aps --alpha 0.25 --data", held).clean();
    Path same = file("same.csv", ".4,.3,.2,.1\n".repeat(50));
    Path keys = Fixtures.lines(directory.resolve("keys.csv"), 50, row -> row);
    assertThat(predict("--format jsonl --probs", same).clean().lines().stream().distinct())
        .hasSize(1);
    predict("--probs", same, "--keys", keys).warns("--keys is ignored");

    Fixtures.lines(held.resolve("keys.csv"), 7, row -> 100 + row);
    calibrate("aps --alpha 0.25 --data", held).clean();
    predict("--probs", same).fails(1, "keys");
    assertThat(
            predict("--format jsonl --probs", same, "--keys", keys).clean().lines().stream()
                .distinct())
        .hasSizeGreaterThan(1);
  }

  @Test
  void calibrationPrefersLogitsAndPredictionFollowsTheModel() {
    file("held/logits.csv", "3,2,1,0\n".repeat(7));
    assertThat(predict("--format csv --data", held).clean().lines()).contains("3,1,1,true");
    assertThat(
            calibrate("lac --alpha 0.25 --data", held)
                .warns("both logits and probs; using logits")
                .out())
        .contains("input=logits");
    assertThat(
            calibrate("lac --alpha 0.25 --data", held, "--probs", held.resolve("probs.csv"))
                .clean()
                .out())
        .contains("input=probabilities");
  }

  @Test
  void aCustomScoreCanBeInspectedButNotRun() throws IOException {
    Score custom = Score.custom("mine", (_, _, scores) -> Arrays.fill(scores, 0.125));
    Conformal.classifier(custom)
        .calibrate(Logits.of(Matrix.wrap(new float[40], 10, 4)), new int[10])
        .save(model());
    assertThat(ambit("inspect", model()).clean().out())
        .contains("score=mine", "0.125 for all rows");
    predict("--logits", fresh).fails(1, "custom score 'mine'", "SetModel.withFunction");
  }

  @Test
  void outReplacesAFileInTheFormatOfItsExtension() throws IOException {
    Path out = file("out/sets.jsonl", "old");
    assertThat(predict("--probs", fresh, "--out", out).clean().out()).isEmpty();
    assertThat(Files.readAllLines(out)).startsWith("{\"set\":[1,2]}").hasSize(3);
    assertThat(out.getParent().toFile().list()).containsExactly("sets.jsonl");
  }

  @Test
  void aFailureLeavesTheOldOutputAlone() {
    Path out = file("out/sets.csv", "old");
    predict("--probs", file("narrow.csv", ".5,.5\n"), "--out", out)
        .fails(1, "narrow.csv: has 2 columns, but the model has 4 classes");
    assertThat(out).hasContent("old");
    assertThat(out.getParent().toFile().list()).containsExactly("sets.csv");
  }

  @Test
  void outIsNeverAnInput() throws IOException {
    Path link = Files.createSymbolicLink(directory.resolve("link.csv"), fresh);
    for (Path input : List.of(fresh, link, model())) {
      byte[] before = Files.readAllBytes(input);
      predict("--probs", fresh, "--out", input).fails(2, "would overwrite the input");
      assertThat(input).hasBinaryContent(before);
    }
    ambit("calibrate --method lac --data", held, "--out", held.resolve("labels.csv"))
        .fails(2, "would overwrite the input");
  }
}
