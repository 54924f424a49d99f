package dev.biwolfe.kernel.gpu;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biwolfe.bilevel.BilevelObjective;
import dev.biwolfe.bilevel.Hypergradient;
import dev.biwolfe.distill.Distiller;
import dev.biwolfe.distill.Features;
import dev.biwolfe.distill.Samples;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.SearchKernels;
import dev.biwolfe.kernel.gpu.StandIn.Dial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** An inner iteration moves only scalars between host and device. */
@ExtendWith(StandIn.class)
class TransferTest {
  /** Twelve doubles. The shortest vector of these problems, a model, has eighteen. */
  private static final long SCALAR_BYTES = 12 * Double.BYTES;

  private record Cost(long steps, long bytes, long allocations) {}

  @ParameterizedTest
  @EnumSource(names = {"LAYERS", "LAYERS_BY_CLASS", "DENSE_TABLE", "SPARSE_TABLE"})
  void anInnerIterationCopiesNoVector(Model model) {
    Hypergradient itd = Hypergradient.itd();
    Hypergradient aid = Hypergradient.aid();
    Hypergradient cg = Hypergradient.cg().withWarmStart(false);
    checkExtraSteps(model, itd.withInnerIterations(3), itd.withInnerIterations(9));
    checkExtraSteps(model, aid.withInnerIterations(3), aid.withInnerIterations(9));
    checkExtraSteps(model, cg.withTolerance(1e-2), cg.withTolerance(1e-10));
  }

  @Test
  void distillingASmallTableAsksLittleOfTheDriver() {
    SplittableRandom random = new SplittableRandom(1);
    int[] classes = random.ints(3000, 0, 2).toArray();
    double[][] rows = new double[classes.length][];
    Arrays.setAll(
        rows, row -> random.doubles(30).map(noise -> noise + 0.1 * classes[row]).toArray());
    Samples samples = Samples.classification(Features.dense(rows), classes);
    long launches = Dial.LAUNCHES.get();
    long downloads = Dial.DOWNLOADS.get();
    long allocations = Dial.ALLOCATIONS.get();
    try (Backend backend = Gpu.open()) {
      assertThat(Distiller.of(50).distill(backend, samples).rows()).hasSize(50);
    }
    assertThat(Dial.LAUNCHES.get() - launches).isBetween(100L, 20_000L);
    assertThat(Dial.DOWNLOADS.get() - downloads).isBetween(10L, 5000L);
    assertThat(Dial.ALLOCATIONS.get() - allocations).isBetween(10L, 500L);
  }

  @Test
  void theCounterSeesACopyInEitherDirection() {
    try (Backend backend = Gpu.open()) {
      Matrix vector = backend.matrix(18, 1);
      assertThat(Dial.BYTES_TRANSFERRED.during(vector::toArray)).isEqualTo(144);
      assertThat(Dial.BYTES_TRANSFERRED.during(() -> vector.upload(new double[18]))).isEqualTo(144);
    }
  }

  @Test
  void anOracleCopiesOnlyItsAnswer() {
    try (Backend backend = Gpu.open()) {
      Matrix values = backend.vector(new SplittableRandom(1).doubles(5000).toArray());
      SearchKernels search = backend.search();
      Dial bytes = Dial.BYTES_TRANSFERRED;
      assertThat(bytes.during(() -> search.argmin(values, 0, 5000))).isEqualTo(16);
      assertThat(bytes.during(() -> search.argmax(values, values, 0, 5000))).isEqualTo(16);
      assertThat(bytes.during(() -> search.smallest(values, 0, 5000, 50))).isEqualTo(16 + 4 * 50);
    }
  }

  /** Both evaluations pay alike for all but their inner steps, so the difference is theirs. */
  private static void checkExtraSteps(Model model, Hypergradient brief, Hypergradient thorough) {
    Cost few = costOfSecondEvaluation(model, brief);
    Cost many = costOfSecondEvaluation(model, thorough);
    long steps = many.steps() - few.steps();
    assertThat(steps).isPositive();
    assertThat(many.bytes() - few.bytes()).isLessThanOrEqualTo(SCALAR_BYTES * steps);
    assertThat(many.allocations()).isEqualTo(few.allocations());
  }

  /** The first evaluation makes the working memory. */
  private static Cost costOfSecondEvaluation(Model model, Hypergradient estimator) {
    List<Cost> costs = new ArrayList<>();
    try (Backend backend = Gpu.open()) {
      model.load(
          backend,
          (problem, point) -> {
            try (BilevelObjective objective = estimator.of(problem)) {
              for (int round = 0; round < 2; round++) {
                point[0] /= 2;
                objective.evaluate(point, new double[point.length]);
                costs.add(
                    new Cost(
                        objective.innerSteps(),
                        Dial.BYTES_TRANSFERRED.get(),
                        Dial.ALLOCATIONS.get()));
              }
            }
          });
    }
    Cost first = costs.get(0);
    Cost both = costs.get(1);
    return new Cost(
        both.steps() - first.steps(),
        both.bytes() - first.bytes(),
        both.allocations() - first.allocations());
  }
}
