package dev.biwolfe.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

class MainTest {
  static Stream<String> commands() {
    return withDescendants(Main.commandLine()).map(c -> c.getCommandSpec().qualifiedName());
  }

  private static Stream<CommandLine> withDescendants(CommandLine command) {
    return Stream.concat(
        Stream.of(command),
        command.getSubcommands().values().stream().flatMap(MainTest::withDescendants));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void helpHasAnExampleOfItsOwnCommand(String command) {
    List<String> arguments = new ArrayList<>(List.of(command.split(" ")));
    arguments.remove(0);
    Invocation help = Invocation.of(arguments, "--help").succeeded();
    assertThat(help.err()).isEmpty();
    assertThat(help.out().substring(help.out().indexOf("Example"))).contains(command);
  }

  @ParameterizedTest
  @CsvSource({"layers, --labels", "distill, --budget"})
  void aLongHelpBeginsWithTheFewFlagsThatMostRunsNeed(String command, String needed) {
    String help = Invocation.of(command, "--help").succeeded().out();
    String first = help.substring(help.indexOf("Most runs need"), help.indexOf("Labels and"));
    assertThat(first).contains(needed + "=", "--out=").doesNotContain("--method");
    assertThat(help)
        .containsSubsequence("The outer method:", "--method=", "Hardware:", "--threads=");
    CommandLine listed = Main.commandLine().getSubcommands().get(command);
    for (var flag : listed.getCommandSpec().options()) {
      assertThat(help.replace("[no-]", ""))
          .containsPattern("(?m)^ {2,6}(-., )?" + flag.longestName() + "\\b");
    }
  }

  @Test
  void noCommandShowsTheHelpAsBadUsage() {
    Invocation bare = Invocation.of();
    assertThat(bare.exitCode()).isEqualTo(2);
    assertThat(bare.out()).isEmpty();
    assertThat(bare.err()).contains("Commands:", "backends");
  }

  @Test
  void aMistypedCommandOrFlagGetsAGuess() {
    Invocation.of("backend").wasRefused("'backend'", "did you mean backends");
    Invocation.of("backends", "--thread", 1).wasRefused("did you mean --threads");
  }

  @Test
  void backendsGivesOneLineForEach() {
    assertThat(Invocation.of("backends", "--threads", 3).succeeded().out())
        .containsPattern("(?m)^simd +available +.*3 threads")
        .containsPattern("(?m)^scalar +available");
    Invocation.of("backends", "--threads", 0).wasRefused("--threads must lie between 1 and");
  }

  @Test
  void completionKnowsCommandsFlagsAndValues() {
    assertThat(Invocation.of("completion").succeeded().out())
        .contains("_picocli_biwolfe_backends", "--device", "\"pairwise\"");
  }

  /** The script keeps a flag's values in a variable that is named after its label. */
  @Test
  void flagsThatCompleteTheirValuesHaveLabelsOfTheirOwn() {
    withDescendants(Main.commandLine())
        .forEach(
            command ->
                assertThat(command.getCommandSpec().options())
                    .filteredOn(option -> option.completionCandidates() != null)
                    .map(option -> option.paramLabel())
                    .doesNotHaveDuplicates());
  }

  @Test
  void aBadChoiceListsTheGoodOnesAsTheyAreTyped() {
    Invocation.of("layers", "g", "--step", "x").wasRefused("one of short, armijo, adaptive but");
  }
}
