package dev.biwolfe.cli.layers;

import dev.biwolfe.cli.failure.UsageException;
import dev.biwolfe.cli.help.ListedUnder;
import dev.biwolfe.cli.help.Topic;
import dev.biwolfe.cli.report.Numbers;
import dev.biwolfe.formats.InputException;
import dev.biwolfe.formats.InputGraph;
import dev.biwolfe.formats.NodeLabels;
import dev.biwolfe.formats.Source;
import dev.biwolfe.multilayer.Labels;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that name label files, and the numbering of what those hold. */
@ListedUnder(Topic.ESSENTIAL)
final class LabelFiles {
  private static final int MANY_CLASSES = 20;
  private static final Pattern NUMBER = Pattern.compile("[-+]?\\d*\\.?\\d+([eE][-+]?\\d+)?");

  /**
   * The labels of a run.
   *
   * @param classes the names of the classes that are known or validate
   * @param training the labels of {@code --labels}
   */
  record Given(
      List<String> classes,
      Labels training,
      Optional<Labels> validation,
      Optional<TestLabels> test) {

    /** Returns these labels with so many more nodes that have none. */
    Given followedBy(int nodes) {
      UnaryOperator<Labels> longer =
          labels ->
              Labels.of(
                  IntStream.range(0, labels.nodes() + nodes)
                      .map(node -> node < labels.nodes() ? labels.classOf(node) : Labels.NONE)
                      .toArray(),
                  labels.classes());
      return nodes == 0
          ? this
          : new Given(
              classes,
              longer.apply(training),
              validation.map(longer),
              test.map(given -> new TestLabels(given.size(), longer.apply(given.predictable()))));
    }

    /** Returns the class with the fewest training labels, and of several the last. */
    int rarest() {
      return IntStream.range(0, classes.size())
          .filter(label -> training.count(label) > 0)
          .reduce((one, next) -> training.count(next) <= training.count(one) ? next : one)
          .orElse(0);
    }
  }

  /**
   * The test labels of nodes whose label was not given.
   *
   * @param size how many there are
   * @param predictable those of a known class on a node of the graph; the rest count as misses
   */
  record TestLabels(int size, Labels predictable) {}

  @Option(
      names = "--labels",
      paramLabel = "FILE",
      description = "The known labels, as node,label. Not needed if the graph's file holds them.")
  private @Nullable Path known;

  @ListedUnder(Topic.DATA)
  @Option(
      names = "--validation-labels",
      paramLabel = "FILE",
      description = "Labels to tune the weights on (default: split off the known labels).")
  private @Nullable Path validation;

  @Option(
      names = "--test-labels",
      paramLabel = "FILE",
      description = "Labels that are only scored. Nodes whose label was given are left out.")
  private @Nullable Path test;

  private @Nullable Source knownSource;

  Optional<Path> known() {
    return Optional.ofNullable(known);
  }

  /** Returns the same source at each call, since a pipe can be opened only once. */
  Optional<Source> knownSource() {
    if (knownSource == null && known != null) {
      knownSource = Source.of(known);
    }
    return Optional.ofNullable(knownSource);
  }

  /** Reads the labels, or returns nothing if there are none. That may add nodes to the graph. */
  Optional<Given> read(InputGraph graph, boolean needed, Consumer<String> warnings) {
    Optional<NodeLabels> first =
        knownSource().map(graph::readLabels).or(() -> own(graph, needed, warnings));
    if (first.isEmpty()) {
      return Optional.empty();
    }
    NodeLabels trainingFile = first.get().requireTwoClasses();
    if (areMeasurements(trainingFile.classNames())) {
      warnings.accept(
          trainingFile.file()
              + ": its "
              + Numbers.count(trainingFile.classNames().size())
              + " different numbers look like measurements, but each is taken for a class, in no order; if they are, cut them into a few ranges first");
    }
    Optional<NodeLabels> validationFile = read(graph, validation);
    // Nodes that only the test file names come later, and stay out of the model.
    int nodes = graph.nodeCount();
    List<String> classes =
        Stream.concat(Stream.of(trainingFile), validationFile.stream())
            .flatMap(file -> file.classNames().stream())
            .distinct()
            .toList();
    Labels training = numbered(trainingFile, nodes, classes);
    Optional<Labels> validating =
        validationFile.map(file -> validation(file, training, classes, graph, warnings));
    Optional<TestLabels> testing =
        read(graph, test).map(file -> test(file, training, validating, classes, warnings));
    return Optional.of(new Given(classes, training, validating, testing));
  }

  /** Many classes that are numbers are counted from 0 or 1, with few gaps. */
  private static boolean areMeasurements(List<String> classes) {
    if (classes.size() < MANY_CLASSES || !classes.stream().allMatch(NUMBER.asMatchPredicate())) {
      return false;
    }
    double[] values = classes.stream().mapToDouble(Double::parseDouble).sorted().toArray();
    return Math.abs(values[0]) > 1
        || values[values.length - 1] > 1.5 * values.length
        || Arrays.stream(values).anyMatch(value -> value != Math.rint(value));
  }

  private static Optional<NodeLabels> read(InputGraph graph, @Nullable Path file) {
    return Optional.ofNullable(file).map(path -> graph.readLabels(Source.of(path)));
  }

  private static Optional<NodeLabels> own(
      InputGraph graph, boolean needed, Consumer<String> warnings) {
    try {
      return graph.ownLabels().map(NodeLabels::requireTwoClasses);
    } catch (InputException unusable) {
      if (needed) {
        throw unusable;
      }
      warnings.accept("found no labels, since " + unusable.getMessage());
      return Optional.empty();
    }
  }

  private static Labels validation(
      NodeLabels file,
      Labels training,
      List<String> classes,
      InputGraph graph,
      Consumer<String> warnings) {
    Labels all = numbered(file, training.nodes(), classes);
    for (int node : all.labelled().filter(training::has).toArray()) {
      if (all.classOf(node) != training.classOf(node)) {
        throw new InputException(
            file.file(),
            0,
            "node '" + graph.nodeIds().get(node) + "' has another class in the known labels",
            "give each node one class");
      }
    }
    Labels fresh = all.filter(node -> !training.has(node));
    UsageException.require(
        fresh.size() > 0,
        file.file()
            + ": all its nodes are in the known labels; give others, or leave the file out");
    if (fresh.size() < all.size()) {
      String repeated = Numbers.count(all.size() - fresh.size(), "node");
      warnings.accept(file.file() + ": " + repeated + " of the known labels will not validate");
    }
    return fresh;
  }

  private static TestLabels test(
      NodeLabels file,
      Labels training,
      Optional<Labels> validation,
      List<String> classes,
      Consumer<String> warnings) {
    int nodes = training.nodes();
    Labels alsoGiven = validation.orElse(training);
    Labels numbered = numbered(file, nodes, classes);
    int given = 0;
    for (int i = 0; i < file.size() && file.node(i) < nodes; i++) {
      given += training.has(file.node(i)) || alsoGiven.has(file.node(i)) ? 1 : 0;
    }
    Labels predictable = numbered.filter(node -> !training.has(node) && !alsoGiven.has(node));
    int size = file.size() - given;
    if (size == 0) {
      warnings.accept(file.file() + ": all its labels were given, so there is no test accuracy");
    }
    file.classNames().stream()
        .filter(name -> !classes.contains(name))
        .limit(3)
        .forEach(
            name ->
                warnings.accept(
                    file.file()
                        + ": no known label is '"
                        + name
                        + "', so its nodes count as misses"));
    return new TestLabels(size, predictable);
  }

  /** Returns a file's labels, without those of other classes or of later nodes. */
  private static Labels numbered(NodeLabels file, int nodes, List<String> classes) {
    Map<String, Integer> numbers = new HashMap<>();
    classes.forEach(name -> numbers.put(name, numbers.size()));
    int[] classOfNode = new int[nodes];
    Arrays.fill(classOfNode, Labels.NONE);
    for (int i = 0; i < file.size() && file.node(i) < nodes; i++) {
      classOfNode[file.node(i)] = numbers.getOrDefault(file.label(i), Labels.NONE);
    }
    return Labels.of(classOfNode, classes.size());
  }
}
