package dev.biwolfe.formats.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.user.ReadNotes;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class GuessTest {
  private final ReadNotes notes = new ReadNotes();
  private final Guess<String> guess = new Guess<>(SourceFile.at(Path.of("f.csv")), notes);

  private Guess.Reading<String> offer(String name) {
    return guess.offer(name, name + " for it", "pass --it " + name);
  }

  @Test
  void aClearWinnerIsNoted() {
    offer("a").add(Evidence.WEAK);
    offer("b").add(Evidence.STRONG);
    assertThat(guess.choose()).contains("b");
    assertThat(notes.lines()).containsExactly("f.csv: took b for it");
    assertThat(notes.warnings()).isEmpty();
  }

  @Test
  void aCloseCallNamesTheFlagOfTheRunnerUp() {
    offer("a").add(Evidence.FAIR);
    offer("b").add(Evidence.STRONG).obviousIf(true);
    assertThat(guess.choose()).contains("b");
    assertThat(notes.warnings())
        .containsExactly("f.csv: took b for it; to take a for it, pass --it a");
  }

  @Test
  void aTieIsRefusedWithoutAdvisingWhatIsRuledOut() {
    offer("a").add(Evidence.FAIR);
    offer("b").add(Evidence.DECISIVE).ruleOutIf(true);
    offer("c").add(Evidence.FAIR);
    assertThatThrownBy(guess::choose)
        .hasMessageContaining("pass --it a, or pass --it c")
        .hasMessageNotContaining("--it b");
  }
}
