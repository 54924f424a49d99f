package dev.biwolfe.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biwolfe.bilevel.ArrayProblem;
import dev.biwolfe.bilevel.BilevelProblem;
import dev.biwolfe.distill.Distiller;
import dev.biwolfe.distill.Quality;
import dev.biwolfe.kernel.Elementwise;
import dev.biwolfe.kernel.Loss;
import dev.biwolfe.kernel.Precision;
import dev.biwolfe.kernel.TableData;
import dev.biwolfe.solver.Method;
import dev.biwolfe.solver.Status;
import dev.biwolfe.solver.StepKind;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A new case breaks every exhaustive switch that users wrote, and japicmp does not see it. */
class ClosedTypesTest {
  private static final Map<Class<?>, Integer> RELEASED_CASES =
      Map.ofEntries(
          Map.entry(Elementwise.class, 6),
          Map.entry(Loss.class, 2),
          Map.entry(Precision.class, 2),
          Map.entry(TableData.class, 2),
          Map.entry(Method.class, 6),
          Map.entry(Status.class, 5),
          Map.entry(StepKind.class, 7),
          Map.entry(ArrayProblem.class, 2),
          Map.entry(BilevelProblem.class, 2),
          Map.entry(Distiller.InnerStart.class, 2),
          Map.entry(Distiller.Selection.class, 2),
          Map.entry(Quality.class, 2));

  @Test
  void noReleasedEnumOrSealedTypeGainsACase() {
    RELEASED_CASES.forEach(
        (type, count) -> {
          Object[] cases = type.isEnum() ? type.getEnumConstants() : type.getPermittedSubclasses();
          assertThat(cases).as(type.getName()).hasSize(count);
        });
  }
}
