package dev.biwolfe.cli.help;

import java.lang.reflect.Field;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Help;
import picocli.CommandLine.IHelpSectionRenderer;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Lists a command's flags under their topics, if it marks some as essential. The argument groups of
 * picocli would give headings too, but they refuse a flag that is given twice.
 */
public final class FlagsByTopic implements IHelpSectionRenderer {
  @Override
  public String render(Help help) {
    Map<Topic, List<OptionSpec>> flags =
        help.commandSpec().options().stream()
            .collect(
                Collectors.groupingBy(
                    FlagsByTopic::topic, () -> new EnumMap<>(Topic.class), Collectors.toList()));
    if (!flags.containsKey(Topic.ESSENTIAL)) {
      return help.optionList();
    }
    StringBuilder text = new StringBuilder();
    flags.forEach(
        (topic, options) ->
            text.append(help.createHeading("%n" + topic.heading() + ":%n"))
                .append(help.optionListExcludingGroups(options)));
    return text.toString();
  }

  /** Only the standard flags, such as {@code --help}, have no topic of their own. */
  private static Topic topic(OptionSpec option) {
    if (!(option.userObject() instanceof Field field)) {
      return Topic.OUTPUT;
    }
    ListedUnder own = field.getAnnotation(ListedUnder.class);
    ListedUnder listed =
        own != null ? own : field.getDeclaringClass().getAnnotation(ListedUnder.class);
    return listed == null ? Topic.OUTPUT : listed.value();
  }
}
