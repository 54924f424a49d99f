package dev.biwolfe.multilayer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class RankingTest {
  private static final double[] CHANCES = {0.9, 0.8, 0.8, 0.4, 0.3, 0.1};
  private final Ranking ranking = new Ranking(6, i -> CHANCES[i], i -> i == 0 || i == 2 || i == 4);

  @Test
  void aTieCountsHalfInTheAuc() {
    assertThat(ranking.auc()).isCloseTo((3 + 2.5 + 1) / 9, within(1e-15));
  }

  @Test
  void tiedNodesShareOnePrecision() {
    assertThat(ranking.averagePrecision()).isCloseTo((1 + 2.0 / 3 + 0.6) / 3, within(1e-15));
    assertThat(ranking.precisionAt(0.5)).isEqualTo(2.0 / 3);
  }

  @Test
  void theBestThresholdLiesBetweenTwoNodes() {
    assertThat(ranking.bestThreshold()).isCloseTo(0.2, within(1e-15));
  }

  @Test
  void oneClassAloneHasNoAuc() {
    Ranking alone = new Ranking(6, i -> CHANCES[i], i -> false);
    assertThat(alone.auc()).isNaN();
    assertThat(alone.beatsChance()).isFalse();
  }
}
