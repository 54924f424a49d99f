package dev.biwolfe.sets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biwolfe.sets.SampleSets.Case;
import dev.biwolfe.sets.SampleSets.Kind;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ProjectionTest {
  /** The nearest point is the one from which no vertex lies towards the given one. */
  @Property(seed = "1", tries = 400)
  void aProjectionIsTheNearestPointHoweverFarTheGivenOne(@ForAll Kind kind, @ForAll long seed) {
    Random random = new Random(seed);
    Case sample = SampleSets.of(kind, random);
    Assume.that(sample.set() instanceof BoxedPolytope);
    double offset = random.nextBoolean() ? 0 : 1e12;
    double[] far = random.doubles(sample.set().dimension(), -1, 2).map(t -> t + offset).toArray();
    double[] nearest = ((BoxedPolytope) sample.set()).project(far).orElseThrow();
    assertThat(sample.contains()).accepts(nearest);
    for (double[] vertex : sample.vertices()) {
      double towards =
          IntStream.range(0, far.length)
              .mapToDouble(i -> (far[i] - nearest[i]) * (vertex[i] - nearest[i]))
              .sum();
      assertThat(towards).isLessThan(1e-14 * (1 + offset));
    }
  }
}
