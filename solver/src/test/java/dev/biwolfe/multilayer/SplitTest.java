package dev.biwolfe.multilayer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SplitTest {
  @Property(seed = "1", tries = 50)
  void foldsShareOutEachClassAndLeaveItALabelToSpread(@ForAll long seed) {
    Random random = new Random(seed);
    int[] classOfNode = random.ints(random.nextInt(2, 60), -1, 6).toArray();
    classOfNode[0] = 0;
    classOfNode[1] = 1;
    Labels known = Labels.of(classOfNode);
    Split split = Split.stratified(known, 5, seed);
    for (int label = 0; label < known.classes(); label++) {
      int count = known.count(label);
      assertThat(split.heldOut().count(label)).isEqualTo(count > 1 ? count : 0);
      for (int fold = 0; fold < split.folds(); fold++) {
        int held = split.known().count(label) - split.training(fold).count(label);
        assertThat(held).isBetween(count / 5, (count + 4) / 5);
        assertThat(split.training(fold).count(label))
            .isEqualTo(count - held)
            .isGreaterThanOrEqualTo(Math.min(1, count));
      }
    }
  }

  @Test
  void thePaperHoldsOutAFifthAndTheDefaultAsManyAsHelp() {
    assertThat(Recipe.paper().split(alternating(100), 0).heldOut().size()).isEqualTo(20);
    assertThat(Recipe.standard().split(alternating(100), 0).heldOut().size()).isEqualTo(100);
    assertThat(Recipe.standard().split(alternating(5_000), 0).folds()).isEqualTo(2);
    assertThat(Recipe.standard().split(alternating(10_000), 0).folds()).isOne();
  }

  @Test
  void aNodeCannotBothTrainAndValidate() {
    assertThatThrownBy(() -> Split.of(Labels.of(0, 1), Labels.of(0, -1)))
        .hasMessageContaining("both a training and a validation label");
  }

  private static Labels alternating(int nodes) {
    return Labels.of(IntStream.range(0, nodes).map(node -> node % 2).toArray());
  }
}
