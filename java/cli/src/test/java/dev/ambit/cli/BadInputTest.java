package dev.ambit.cli;

import static dev.ambit.cli.Run.ambit;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest extends WithFiles {
  private Path data;

  @BeforeEach
  void writeGoodRows() {
    data = file("data/logits.csv", "1,2\n3,1\n").getParent();
    file("data/labels.csv", "0\n1\n");
    file("data/predictions.csv", "1\n2\n");
    file("data/targets.csv", "1\n2\n");
  }

  /** In the file's text, a slash ends a line. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lac --logits      | a,b/1,2//3,nan | line 4, column 2 is NaN; expected a number below
          lac --logits      | 1,2/inf,1      | line 2, column 1 is Infinity
          lac --logits      | 1,2/3,1e300    | line 2, column 2 is 1.0E300
          lac --logits      | 1,2/-inf,-inf  | line 2 is -inf in every column
          lac --logits      | 1/2            | has 1 column; expected one for every class
          lac --probs       | .5,.5/-2.5,1   | line 2, column 1 is -2.5; expected a probability from 0 to 1 (pass logits with --logits)
          lac --probs       | .5,.5/.5,.25   | line 2 sums to 0.75
          lac --labels      | 0/1.5          | line 2, column 1 is 1.5; expected a class
          lac --labels      | 0/-1           | line 2, column 1 is -1; expected a class
          lac --labels      | 0/2            | line 2, column 1 is 2; expected a class from 0 to 1
          lac --labels      | 1,0/0,1        | has 2 columns; expected one value for each row
          aps --keys        | 1/1e17         | line 2, column 1 is 1.0E17; expected a whole number below 2^53
          absolute --targets | 1/inf         | line 2, column 1 is Infinity; expected a finite number
          normalized --scales | 0/1          | line 1, column 1 is 0; expected a finite number above 0
          lac --set calibration=group --groups | 1/3e9      | line 2, column 1 is 3000000000
          lac --set calibration=weighted --weights | 1/-0.5 | line 2, column 1 is -0.5
          """)
  void aBadValueIsNamedWithItsPlace(String arguments, String text, String expected) {
    Path bad = file("bad.csv", text.replace('/', '\n'));
    calibrate(arguments, bad, "--data", data).fails(1, bad + ": " + expected);
    assertThat(model()).doesNotExist();
  }

  @Test
  void npyRowsCountFromZeroInTheWholeFile() {
    byte[] values = Fixtures.encode("<f8", 1, 2, Double.NaN, 4);
    Path bad = Fixtures.write(directory.resolve("bad.npy"), Fixtures.npy("<f8", "(2, 2)", values));
    ambit("evaluate --method lac --data", data, "--logits", bad)
        .fails(1, "bad.npy: row 1, column 0 is NaN");
  }

  @Test
  void labelsCountedFromOneAreNamed() {
    calibrate("lac --data", data, "--labels", file("y.csv", "1\n2\n")).fails(1, "count from 1");
    assertThat(calibrate("lac --data", data, "--labels", file("y.csv", "0\n2\n")).err())
        .doesNotContain("count from 1");
  }

  @Test
  void unequalRowCountsNameBothFiles() {
    calibrate("lac --data", data, "--labels", file("y.csv", "0\n0\n1\n"))
        .fails(1, "y.csv has 3 rows, but", "logits.csv has 2", "header");
  }

  @Test
  void allMissingRolesAreNamed() {
    calibrate("lac").fails(1, "lac needs logits or probs, and labels", "--data DIR");
    calibrate("cqr --data", data)
        .fails(1, "cqr needs lower, and upper", "lower.npy", "found only logits");
  }

  @Test
  void likelySlipsGetAWarning() {
    calibrate("lac --alpha 0.5 --data", data, "--logits", file("p.csv", ".3,.7\n1,0\n"))
        .warns("p.csv is read as logits, but every row sums to 1", "--probs");
    calibrate("lac --alpha 0.5 --data", data, "--logits", file("frame.csv", "0,1\n2.5,1.5\n"))
        .warns("frame.csv: line 1 counts as data", "header=False");
    Path three = file("three.csv", "0\n1\n1\n");
    calibrate(
            "lac --alpha 0.5 --labels", three, "--logits", file("id.csv", "id,a\n1,9\n2,8\n3,8\n"))
        .warns("id.csv: column 1 counts as data");
    calibrate(
            "absolute --alpha 0.5 --targets", three, "--predictions", file("one.csv", "0\n.5\n2\n"))
        .warns("one.csv: line 1 counts as data");
    calibrate("raps --alpha 0.5 --set tuning-share=0.1 --data", data)
        .warns("too few rows to tune on");
    calibrate("lac --alpha 0.5 --data", data, "--groups", data.resolve("labels.csv"))
        .warns("--groups is ignored");
  }

  @Test
  void onlyNeededFilesAreRead() {
    file("data/groups.npy", "junk");
    file("data/groups.csv", "junk");
    file("data/keys.csv", "junk,1");
    file("data/train_labels.csv", "junk,1");
    calibrate("lac --alpha 0.5 --data", data).clean();
  }

  @Test
  void twoFilesForOneRoleAreRefused() {
    Path other = file("data/labels.TSV", "0\n1\n");
    calibrate("lac --data", data).fails(1, "labels.TSV and", "labels.csv both hold labels");
    calibrate("lac --alpha 0.5 --data", data, "--labels", other).clean();
  }

  @Test
  void missingAndMisplacedFilesAreNamed() {
    Path absent = directory.resolve("absent");
    calibrate("lac --data", absent).fails(1, "absent: no such file or directory");
    calibrate("lac --data", data.resolve("labels.csv")).fails(1, "labels.csv: is not a directory");
    calibrate("lac --data", data, "--labels", absent).fails(1, "absent: no such file");
    calibrate("lac --data", data, "--labels", data).fails(1, "data: is a directory");
    ambit("calibrate --method lac --data", data, "--out", absent.resolve("m"))
        .fails(1, "no such directory");
    ambit("calibrate --method lac --data", data, "--out", data).fails(1, "data: is a directory");
    ambit("inspect", absent).fails(1, "absent: no such file");
  }

  @Test
  void tooFewRowsAreRefused() {
    Path none = file("none.csv", "y\n");
    calibrate("absolute --predictions", none, "--targets", none).fails(1, "none.csv: has 0 rows");
    Path one = file("one.csv", "1\n");
    ambit("evaluate --method absolute --predictions", one, "--targets", one).fails(1, "at least 2");
  }

  @Test
  void aDamagedModelIsNamed() throws IOException {
    calibrate("lac --alpha 0.5 --data", data).clean();
    byte[] whole = Files.readAllBytes(model());
    Files.write(model(), Arrays.copyOf(whole, whole.length - 1));
    predict("--data", data).fails(1, "model.ambit", "truncated");
  }

  @Test
  void textFromAFileCannotBreakTheLine() {
    calibrate("lac --data", data, "--labels", file("y.csv", "0\n\"a\nb\u001b[2J\"\n"))
        .fails(1, "'a?b?[2J'");
  }
}
