package dev.biwolfe.multilayer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.biwolfe.bilevel.BilevelObjective;
import dev.biwolfe.bilevel.GradientCheck;
import dev.biwolfe.bilevel.Hypergradient;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.solver.Result;
import dev.biwolfe.solver.Status;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class MultilayerProblemTest {
  @Test
  void thePapersObjectiveOnOneEdgeHasItsClosedForm() {
    // Node 1 validates class 0 and hangs on node 0 by weights 1 and 3. Node 2 stands alone.
    var graph =
        MultilayerGraph.of(3, new int[] {0, 1}, new int[2], new int[] {1, 1}, new double[] {1, 3});
    Split split = Split.of(Labels.of(0, -1, 1), Labels.of(-1, 0, -1));
    double shift = 0.1 * 2;
    double weight =
        Math.sqrt(0.25 * Math.pow(1 + shift, 2) + 0.75 * Math.pow(3 + shift, 2)) - shift;
    double score = 0.5 * weight / (2 + 2 * 0.5 * weight);
    try (Backend backend = Sketch.backend();
        MultilayerModel model = MultilayerModel.load(backend, graph, Recipe.paper());
        MultilayerProblem problem = model.problem(split);
        BilevelObjective objective = Hypergradient.cg().of(problem)) {
      assertThat(objective.value(new double[] {2, 0.25, 0.75, 0.5}))
          .isCloseTo(Math.log1p(Math.exp(-score)), within(1e-12));
    }
  }

  @Property(seed = "1", tries = 24)
  void everyDerivativeMatchesFiniteDifferences(
      @ForAll boolean paper, @ForAll boolean perClass, @ForAll long seed) {
    Recipe recipe = (paper ? Recipe.paper() : Recipe.standard()).withPerClassWeights(perClass);
    withProblem(
        recipe,
        seed,
        problem -> {
          double[] x = problem.feasibleSet().sample(new Random(seed));
          double[] even = problem.feasibleSet().center();
          Arrays.setAll(x, i -> (x[i] + even[i]) / 2);
          GradientCheck ofParts = GradientCheck.of(problem, x);
          assertThat(ofParts.passed()).as("%s", ofParts).isTrue();
          try (BilevelObjective objective = Hypergradient.cg().of(problem)) {
            GradientCheck ofWhole = GradientCheck.of(objective, x);
            assertThat(ofWhole.passed()).as("%s", ofWhole).isTrue();
          }
        });
  }

  @Property(seed = "2", tries = 12)
  void theSlopeOffAVertexOfTheSimplexIsRight(@ForAll boolean paper, @ForAll long seed) {
    double alpha = 2 * Math.floorMod(seed, 3) - 2;
    double step = 1e-8;
    withProblem(
        paper ? Recipe.paper() : Recipe.standard(),
        seed,
        problem -> {
          try (BilevelObjective objective = Hypergradient.cg().withTolerance(1e-14).of(problem)) {
            double[] gradient = new double[5];
            double value = objective.evaluate(new double[] {alpha, 1, 0, 0, 0.5}, gradient);
            double moved = objective.value(new double[] {alpha, 1 - step, step, 0, 0.5});
            double slope = gradient[2] - gradient[1];
            assertThat((moved - value) / step)
                .isCloseTo(slope, within(1e-4 * (1 + Math.abs(slope))));
            // Only the shrinkage depends on α here.
            double pull = paper ? 0 : 2 * (alpha - 1) / problem.heldOut();
            assertThat(gradient[0]).isCloseTo(pull, within(1e-12));
          }
        });
  }

  @Test
  void fiveHundredStepsOfItdHoldFewStatesAndAgreeWithTheOtherEstimators() {
    Sketch sketch = small(3);
    AtomicInteger matrices = new AtomicInteger();
    try (Backend backend = counting(Sketch.backend(), matrices);
        MultilayerModel model = MultilayerModel.load(backend, sketch.graph(), Recipe.standard());
        MultilayerProblem problem = model.problem(Split.stratified(sketch.truth, 2, 0))) {
      double[] exact = gradient(Hypergradient.cg(), problem);
      assertThat(gradient(Hypergradient.aid().withInnerIterations(500), problem))
          .containsExactly(exact, within(1e-7));
      matrices.set(0);
      assertThat(
              gradient(Hypergradient.itd().withInnerIterations(500).withMemoryBudget(0), problem))
          .containsExactly(exact, within(1e-7));
      assertThat(matrices.get()).isBetween(10, 30);
    }
  }

  @Test
  void aDefaultSolveTakesFewEvaluationsAndProducts() {
    Sketch sketch = new Sketch(300, node -> node % 4, 0).layer(6, 0.4).layer(6, 0.5).layer(6, 1);
    Result result = sketch.fit(node -> node < 48).result();
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.warnings()).isEmpty();
    assertThat(result.evaluations()).isLessThan(50);
    assertThat(result.innerSteps()).isLessThan(500);
  }

  private static double[] gradient(Hypergradient estimator, MultilayerProblem problem) {
    double[] gradient = new double[problem.dimension()];
    try (BilevelObjective objective = estimator.of(problem)) {
      objective.evaluate(problem.equalWeights(), gradient);
    }
    return gradient;
  }

  private static Sketch small(long seed) {
    return new Sketch(24, node -> node % 3, seed)
        .layer(2, 0.2, random -> 0.5 + random.nextDouble())
        .layer(3, 0.5)
        .layer(4, 1, random -> 1 + random.nextInt(5));
  }

  private static void withProblem(Recipe recipe, long seed, Consumer<MultilayerProblem> check) {
    Sketch sketch = small(seed);
    try (Backend backend = Sketch.backend();
        MultilayerModel model = MultilayerModel.load(backend, sketch.graph(), recipe);
        MultilayerProblem problem =
            model.problem(recipe.split(sketch.truth.filter(n -> n < 15), 0))) {
      check.accept(problem);
    }
  }

  private static Backend counting(Backend backend, AtomicInteger matrices) {
    return (Backend)
        Proxy.newProxyInstance(
            Backend.class.getClassLoader(),
            new Class<?>[] {Backend.class},
            (proxy, method, arguments) -> {
              matrices.addAndGet(method.getName().equals("matrix") ? 1 : 0);
              return method.invoke(backend, arguments);
            });
  }
}
