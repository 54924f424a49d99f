package dev.biwolfe.spark.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.biwolfe.spark.LocalCluster;
import java.util.List;
import org.junit.jupiter.api.Test;

class PartsTest {
  @Test
  void resultsBeyondTheDriversLimitComeInSeveralJobs() {
    try (Parts<Integer> parts =
        new Parts<>(
            Parts.spread(LocalCluster.session().sparkContext(), List.of(1, 2, 3)), "test")) {
      assertThat(parts.each(part -> new byte[LocalCluster.RESULT_LIMIT * 2 / 5 + part]))
          .map(bytes -> bytes.length - LocalCluster.RESULT_LIMIT * 2 / 5)
          .containsExactly(1, 2, 3);
      assertThatThrownBy(() -> parts.each(part -> new byte[LocalCluster.RESULT_LIMIT + 1]))
          .hasMessageContainingAll("spark.driver.maxResultSize", "raise it");
    }
  }
}
