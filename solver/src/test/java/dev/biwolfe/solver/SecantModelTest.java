package dev.biwolfe.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.biwolfe.internal.vectors.Vectors;
import dev.biwolfe.solver.internal.variant.SecantModel;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SecantModelTest {
  private SecantModel model = new SecantModel(new double[] {1, 1});

  @Test
  void itReproducesTheLatestChangeOfTheGradient() {
    model.observe(new double[] {0, 0}, new double[] {0, 0});
    model.observe(new double[] {1, 0}, new double[] {2, 1});
    model.observe(new double[] {2, 1}, new double[] {5, 5});
    assertThat(times(1, 1)).containsExactly(new double[] {3, 4}, within(1e-14));
  }

  @Test
  void itStaysPositiveDefiniteWhateverTheGradientsDo() {
    model = new SecantModel(new double[] {1, 1, 1});
    model.observe(new double[3], new double[3]);
    model.observe(new double[] {1, 0, 0}, new double[] {-1, 0, 0});
    assertThat(model.isEmpty()).isTrue();
    model.observe(new double[] {2, 0, 0}, new double[3]);
    Random random = new Random(1);
    for (int step = 0; step < 50; step++) {
      model.observe(random.doubles(3).toArray(), random.doubles(3).toArray());
      double[] u = random.doubles(3, -1, 1).toArray();
      assertThat(Vectors.dot(u, times(u))).isPositive();
    }
  }

  private double[] times(double... u) {
    double[] product = new double[u.length];
    model.multiply(u, product);
    return product;
  }
}
