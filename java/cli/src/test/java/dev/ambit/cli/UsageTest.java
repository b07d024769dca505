package dev.ambit.cli;

import static dev.ambit.cli.Run.ambit;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands that need no file. */
class UsageTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          predikt                                          ; demo, calibrate, predict
          predict                                          ; MODEL
          predict m --format xml                           ; table, csv, jsonl
          calibrate --method lac                           ; --out
          methods nope                                     ; lac, aps, raps
          evaluate --method lac --logit x                  ; --logits
          evaluate --method nope                           ; top-k, margin, logit-gap, absolute
          evaluate --method lac --set lambda=1             ; calibration, randomized, never-empty
          evaluate --method lac --set randomized           ; randomized=VALUE
          evaluate --method lac --set randomized=maybe     ; true|false
          evaluate --method lac --set calibration=x        ; marginal|class|group|clustered|weighted
          evaluate --method cqr --set calibration=class    ; marginal|group|weighted
          evaluate --method lac --set temperature=0        ; 1e-6 to 1e6, or auto
          evaluate --method lac --set tuning-share=1       ; between 0 and 1
          evaluate --method raps --set k-reg=1.5           ; a whole number from 0
          evaluate --method raps --set lambda=inf          ; a number from 0
          evaluate --method raps --set lambdas=0.1,,2      ; between commas
          evaluate --method saps --set lambda=0            ; a number above 0
          evaluate --method saps --set lambda=1 --set lambdas=2 ; lambda is fixed
          evaluate --method lac --alpha 1                  ; strictly between 0 and 1
          evaluate --method lac --alpha nan                ; strictly between 0 and 1
          evaluate --method lac --alpha 0.1f               ; strictly between 0 and 1
          evaluate --method lac --splits 0                 ; --splits is 0
          evaluate --method lac --threads 0                ; --threads is 0
          evaluate --method lac --backend gpu              ; reference
          """)
  void wrongUsageSaysWhatIsAccepted(String arguments, String expected) {
    ambit(arguments).fails(2, expected);
  }

  @Test
  void noCommandPrintsTheUsageAsAnError() {
    Run run = ambit();
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).isEqualTo(ambit("--help").clean().out()).contains("Usage: ambit");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"demo", "calibrate", "predict", "evaluate", "inspect", "methods", "doctor"})
  void everyCommandHasHelpAndAVersion(String command) {
    assertThat(ambit(command, "--help").clean().out()).startsWith("Usage: ambit " + command);
    assertThat(ambit(command, "--version").clean().out()).matches("ambit \\d+\\.\\d+\\S*\\R");
  }

  @Test
  void methodsListsInputsAndSettings() {
    assertThat(ambit("methods").clean().out())
        .contains("logits or probs, labels", "predictions, scales, targets", "k-reg=auto");
    assertThat(ambit("methods saps").clean().out())
        .contains("size|adaptiveness")
        .doesNotContain("k-reg");
  }

  @Test
  void doctorShowsTheFlagsAndTheChoice() {
    assertThat(ambit("doctor").clean().out())
        .containsPattern("flags .*jdk.incubator.vector")
        .containsPattern("vector +available")
        .containsPattern("scoring +vector");
  }

  @Test
  void demoShowsSetsCoverageAndSpeed() {
    assertThat(ambit("demo").clean().out())
        .contains("Zalando SE", "{T-shirt, shirt}")
        .containsPattern("raps +0\\.9[456]\\d+ +0\\.9\\d+ to 0\\.9\\d+ +1\\.\\d\\d")
        .containsPattern("Ran on the vector backend: [1-9]\\d* ns");
  }

  @Test
  void aFullDiskIsAnError() {
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException("No space left on device");
          }

          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            write(0);
          }
        };
    var err = new ByteArrayOutputStream();
    assertThat(Main.run(new String[] {"methods"}, full, err)).isEqualTo(1);
    assertThat(err.toString(UTF_8)).isEqualTo("ambit: standard output: No space left on device\n");
  }
}
