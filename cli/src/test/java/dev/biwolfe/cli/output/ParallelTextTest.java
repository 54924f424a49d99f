package dev.biwolfe.cli.output;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParallelTextTest {
  @ParameterizedTest
  @CsvSource({"1, 10000", "3, 0", "3, 100001", "64, 100001"})
  void anInterruptedRunStillWritesAllItemsInOrder(int threads, int items) throws IOException {
    StringWriter out = new StringWriter();
    Thread.currentThread().interrupt();
    new ParallelText(threads).write(items, ParallelTextTest::lines, out::write);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(out.toString()).isEqualTo(lines(0, items));
  }

  private static String lines(int from, int to) {
    return IntStream.range(from, to).mapToObj(item -> item + "\n").collect(joining());
  }
}
