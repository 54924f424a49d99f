package dev.biwolfe.autodiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.biwolfe.bilevel.Hypergradient;
import dev.biwolfe.solver.FrankWolfe;
import dev.biwolfe.solver.Result;
import dev.biwolfe.solver.Status;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The certificate on lower problems with constraints, kinks and saddles, against values that are
 * found without the library. For a longer search, run with {@code -Dbiwolfe.draws=2000}.
 */
class KinkedCertificateTest {
  private static final int DRAWS = Integer.getInteger("biwolfe.draws", 20);
  private static final double TOLERANCE = 1e-5;

  @ParameterizedTest
  @EnumSource(value = KinkedProblem.Kind.class, mode = EnumSource.Mode.EXCLUDE, names = "HINGE")
  void everyRunEndsAtAVerifiedGapOrAKinkAndItsClaimIsTrue(KinkedProblem.Kind kind) {
    Random random = new Random(kind.name().hashCode());
    int converged = 0;
    for (int draw = 0; draw < DRAWS; draw++) {
      try (Tape tape = Tape.open()) {
        KinkedProblem drawn = KinkedProblem.draw(kind, tape, random);
        boolean cold = draw % 2 == 1 && kind != KinkedProblem.Kind.FACTORIZATION;
        Result result = solve(drawn, cold ? Hypergradient.aid() : Hypergradient.cg());
        if (result.status() == Status.CONVERGED) {
          converged++;
          assertThat(drawn.trueGap(result.point()))
              .as("draw %d: %s", draw, result)
              .isLessThanOrEqualTo(2 * TOLERANCE);
        } else {
          assertThat(result.explanation())
              .as("%s, draw %d", kind, draw)
              .containsAnyOf("at a kink", "jumps")
              .doesNotContain("wrong");
        }
        // Any other ending may lie on a jump, as where a feature of a wide Lasso replaces another.
        if (result.status() == Status.CONVERGED || result.explanation().contains("a minimum")) {
          assertThat(result.objective())
              .as("draw %d: %s", draw, result)
              .isCloseTo(drawn.value().applyAsDouble(result.point()), within(TOLERANCE));
        }
      }
    }
    assertThat(converged).isGreaterThan(DRAWS / 5);
  }

  @Test
  void aHingeInTheLowerLossIsNeverVerified() {
    Random random = new Random(1);
    for (int draw = 0; draw < DRAWS / 4; draw++) {
      try (Tape tape = Tape.open()) {
        Result result =
            solve(KinkedProblem.draw(KinkedProblem.Kind.HINGE, tape, random), Hypergradient.cg());
        assertThat(result.status()).isNotEqualTo(Status.CONVERGED);
        assertThat(result.verifiedGap()).isEmpty();
        assertThat(result.explanation()).contains("could not be verified");
      }
    }
  }

  private static Result solve(KinkedProblem drawn, Hypergradient estimator) {
    return FrankWolfe.defaults()
        .withTolerance(TOLERANCE)
        .minimize(estimator.of(drawn.problem()), KinkedProblem.SET);
  }
}
