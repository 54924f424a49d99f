package dev.biwolfe.internal.switches;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biwolfe.distill.internal.policy.DistillPolicy;
import dev.biwolfe.multilayer.internal.policy.LayersPolicy;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds docs/constants.md to the two policies. */
class ConstantsPageTest {
  @ParameterizedTest
  @ValueSource(classes = {LayersPolicy.class, DistillPolicy.class})
  void thePageHasEveryChoiceWithItsValueAndNoOther(Class<?> policy) throws Exception {
    Map<String, List<String>> rows = rowsOf(policy);

    for (Field field : policy.getFields()) {
      Object value = field.get(null);
      if (value instanceof Switch size) {
        assertThat(rows.remove(size.name()))
            .as(size.name())
            .startsWith((size.inclusive() ? "from " : "above ") + text(size.limit()));
      } else if (!policy.isInstance(value)) {
        assertThat(rows.remove(field.getName())).as(field.getName()).startsWith(text(value));
      }
    }
    for (RecordComponent choice : policy.getRecordComponents()) {
      List<String> row = rows.remove(choice.getName());
      assertThat(row).as(choice.getName()).isNotNull();
      // A solver is described in words.
      if (choice.getType().isPrimitive() || choice.getType().isEnum()) {
        assertThat(row)
            .as(choice.getName())
            .startsWith(
                text(choice.getAccessor().invoke(policy.getField("STANDARD").get(null))),
                text(choice.getAccessor().invoke(policy.getField("PAPER").get(null))));
      }
    }
    assertThat(rows).isEmpty();
  }

  private static Map<String, List<String>> rowsOf(Class<?> policy) throws IOException {
    String section =
        Stream.of(Files.readString(Path.of("../docs/constants.md")).split("\n## "))
            .skip(1)
            .filter(part -> part.contains(policy.getSimpleName()))
            .findAny()
            .orElseThrow();
    Map<String, List<String>> rows = new HashMap<>();
    section
        .lines()
        .filter(line -> line.startsWith("| `"))
        .map(line -> List.of(line.split(" ?\\| ?", -1)))
        .forEach(cells -> rows.put(cells.get(1).replace("`", ""), cells.subList(2, cells.size())));
    return rows;
  }

  private static String text(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(ConstantsPageTest::text).collect(Collectors.joining("; "));
    }
    if (value instanceof Number number) {
      return number.doubleValue() % 1 == 0
          ? String.format(Locale.ROOT, "%,d", number.longValue())
          : new BigDecimal(number.doubleValue(), new MathContext(3))
              .stripTrailingZeros()
              .toPlainString();
    }
    return value instanceof Boolean yes
        ? (yes ? "yes" : "no")
        : value.toString().toLowerCase(Locale.ROOT);
  }
}
