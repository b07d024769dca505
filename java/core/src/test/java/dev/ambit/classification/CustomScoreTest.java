package dev.ambit.classification;

import static dev.ambit.testing.Models.bytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.ambit.Calibration;
import dev.ambit.Conformal;
import dev.ambit.kernels.ScoreFunction;
import dev.ambit.testing.Labelled;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CustomScoreTest {
  private static final Labelled DATA = Labelled.gaussian(1500, 20, 1).withContext();
  private static final ScoreFunction RANK =
      (logits, u, scores) ->
          Arrays.setAll(
              scores,
              label -> IntStream.range(0, 20).filter(j -> logits[j] > logits[label]).count() + u);

  @ParameterizedTest
  @MethodSource("dev.ambit.testing.Models#calibrations")
  void aHandWrittenTopKEqualsTheBuiltInOne(Calibration calibration) {
    SetModel custom =
        DATA.calibrate(
            Conformal.classifier(Score.custom("rank", RANK)).withCalibration(calibration));
    SetModel builtIn =
        DATA.calibrate(Conformal.classifier(Score.topK()).withCalibration(calibration));
    assertThat(custom.at(0.05).predict(DATA.outputs()))
        .isEqualTo(builtIn.at(0.05).predict(DATA.outputs()));
  }

  @Test
  void aLoadedModelAsksForItsFunction() throws IOException {
    SetModel model = DATA.calibrate(Conformal.classifier(Score.custom("rank", RANK)));
    SetModel loaded = SetModel.load(new ByteArrayInputStream(bytes(model)));

    assertThat(loaded.settings()).containsEntry("score", "rank");
    assertThatIllegalStateException()
        .isThrownBy(() -> loaded.at(0.1))
        .withMessageContainingAll("'rank'", "withFunction");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> loaded.withFunction("other", RANK))
        .withMessageContainingAll("other", "rank");
    assertThat(loaded.withFunction("rank", RANK).at(0.1).predict(DATA.outputs()))
        .isEqualTo(model.at(0.1).predict(DATA.outputs()));
  }
}
