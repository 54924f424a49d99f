package dev.biwolfe.multilayer.internal.scores;

import dev.biwolfe.internal.vectors.Vectors;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Buffer;
import dev.biwolfe.kernel.Graph;
import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.TableData;
import dev.biwolfe.kernel.internal.threads.Blocks;
import dev.biwolfe.multilayer.Labels;
import dev.biwolfe.multilayer.Split;
import dev.biwolfe.multilayer.internal.edges.ModelEdges;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Regressions on what lies a few steps from a node: features and degrees, or known labels. Unlike
 * diffusion, they do not assume that neighbors are alike.
 */
public final class NeighborScores implements Buffer {
  public static final String NEIGHBORHOODS = "neighborhoods";

  public static final int MOST_WALKS = LayerGroups.MOST_GROUPS;

  private static final int COMPONENTS = 32;
  private static final int STEPS = 3;
  private static final int LABEL_STEPS = 2;

  /** A degree counts as much as one of the components, or of this many if they are fewer. */
  private static final int FEWEST_COMPONENTS = 8;

  /** On a graph with fewer edges, walks cost too little to need a sign of their use. */
  private static final int MANY_EDGES = 200_000;

  /**
   * If the blend leaves less of the loss unexplained, no further score repays its time on such a
   * graph.
   */
  private static final double LITTLE_LEFT = 0.1;

  private final ScoreInputs inputs;
  private final Backend backend;
  private final Graph graph;
  private final Folds folds;
  private final ModelEdges edges;
  private final LayerGroups groups;
  private final List<Relation> relations;

  /** The trees' columns that the regressions have left at hand, and the others. */
  private final List<TreeScore.Source> cheap = new ArrayList<>();

  private final List<TreeScore.Source> costly = new ArrayList<>();

  private @Nullable Walks walks;

  public NeighborScores(ScoreInputs inputs) {
    this.inputs = inputs;
    backend = inputs.backend();
    graph = inputs.graph();
    folds = inputs.folds();
    edges = inputs.edges();
    groups = new LayerGroups(edges, folds.known());
    relations = Relation.of(edges, groups.shares());
  }

  /** Returns how many numbers the walks of the features hold on a device, at most. */
  public static double deviceNumbers(int nodes, int labelled) {
    return (COMPONENTS + MOST_WALKS) * (4.0 * nodes + (1.0 + MOST_WALKS * STEPS) * labelled);
  }

  /** Returns the scores. Without features, the labels of a large graph must call for one. */
  public List<Score> scores(Optional<Table> features) {
    List<Score> scores = new ArrayList<>();
    if (features.isPresent()) {
      TableData.Dense degrees = groups.logDegrees(Blocks.of(backend));
      TableData.Dense start =
          PrincipalComponents.of(backend, features.get(), COMPONENTS, degrees.columns());
      appendDegrees(degrees, start);
      scores.add(surroundings(start, true));
      if (features.get().columns() <= TreeColumns.FEW_FEATURES) {
        cheap.add(TreeColumns.own(backend, features.get()));
      }
    } else if (graph.edges() < MANY_EDGES || groups.degreesFollowClasses()) {
      scores.add(surroundings(groups.logDegrees(Blocks.of(backend)), false));
    }
    if (groups.neighborsDiffer() && folds.heldOutNodes().length >= Split.MAX_FOLDS) {
      scores.add(neighborsLabels());
    }
    return scores;
  }

  /**
   * Returns the scores to try in turn, where a blend of {@link #scores} and others leaves a share
   * of the loss unexplained.
   */
  public List<Candidate> candidates(
      double unexplained, boolean hasFeatures, BooleanSupplier proceed) {
    List<Candidate> candidates = new ArrayList<>();
    if (folds.heldOutNodes().length < Split.MAX_FOLDS
        || (edges.edges() >= MANY_EDGES && unexplained < LITTLE_LEFT)) {
      return candidates;
    }
    long entries = groups.labelledEntries();
    if (entries <= IdentityScore.MOST_ENTRIES) {
      // The labels two steps away are that regression's first term. Unlike neighbors call for both.
      boolean hasTrial = IdentityScore.isCostly(entries, folds) && !groups.neighborsDiffer();
      candidates.add(
          new Candidate(
              IdentityScore.NAME,
              hasTrial ? Optional.of(this::neighborsLabels) : Optional.empty(),
              () -> new IdentityScore(inputs, relations).fit()));
    }
    if (!cheap.isEmpty()) {
      candidates.add(
          TreeScore.candidate(cheap, costly, hasFeatures, folds, Blocks.of(backend), proceed));
    }
    return candidates;
  }

  private Score surroundings(TableData.Dense start, boolean hasFeatures) {
    int[] nodes = folds.nodes();
    TableData.Dense blocks =
        walks().blocks(start, STEPS, nodes, new int[nodes.length], start.columns());

    relations.stream()
        .filter(Relation::isDirected)
        .forEach(relation -> costly.add(TreeColumns.directed(backend, relation, start)));
    BlockRegression fit = new BlockRegression(inputs, blocks, start.columns(), folds.samples());
    cheap.add(TreeColumns.walked(walks(), groups.shares(), start, STEPS, folds, blocks, fit));
    return new Score(
        NEIGHBORHOODS,
        hasFeatures ? 1 : 0,
        hasFeatures,
        layerShares(fit, STEPS),
        fit.heldOut(),
        () -> fit.everyNode(walks(), start));
  }

  /**
   * A walk of two steps leads a node's own label back to it. So only held-out nodes are samples,
   * each with the walks of its fold's training labels, and the regression has folds of its own
   * among them.
   */
  private Score neighborsLabels() {
    int classes = folds.classes();
    int[] nodes = folds.heldOutNodes();
    TableData.Dense blocks =
        walks()
            .blocks(marks(folds.training()), LABEL_STEPS, nodes, folds.heldOutColumns(), classes);
    int[] parts = IntStream.range(0, nodes.length).map(row -> row % Split.MAX_FOLDS).toArray();
    Ridge.Samples samples =
        new Ridge.Samples(folds.heldOutLabels(), classes, parts, Split.MAX_FOLDS);
    BlockRegression fit = new BlockRegression(inputs, blocks, classes, samples);
    return new Score(
        "neighbors' labels",
        0,
        false,
        layerShares(fit, LABEL_STEPS),
        fit.heldOut(),
        () -> fit.everyNode(walks(), marks(List.of(folds.known()))));
  }

  /** Returns each set of labels one-hot and centred, at a scale that is free of their number. */
  private TableData.Dense marks(List<Labels> sets) {
    int classes = folds.classes();
    int width = sets.size() * classes;
    double[] cells = new double[Math.multiplyExact(graph.nodes(), width)];
    for (int set = 0; set < sets.size(); set++) {
      Labels labels = sets.get(set);
      double size = labels.size();
      for (int node : labels.labelled().toArray()) {
        for (int label = 0; label < classes; label++) {
          double mark = (label == labels.classOf(node) ? 1 : 0) - labels.count(label) / size;
          cells[node * width + set * classes + label] = mark * graph.nodes() / size;
        }
      }
    }
    return new TableData.Dense(graph.nodes(), width, cells);
  }

  /** Writes the degrees to the last columns beside the components, which are zeros. */
  private void appendDegrees(TableData.Dense degrees, TableData.Dense components) {
    int rows = components.rows();
    int width = components.columns();
    int first = width - degrees.columns();
    Blocks blocks = Blocks.of(backend);
    double[] values = components.values();
    double meanSquare =
        blocks
            .map(values.length, values.length, (from, to) -> Vectors.squares(values, from, to))
            .stream()
            .mapToDouble(part -> part / rows)
            .sum();
    double unit = meanSquare > 0 ? Math.sqrt(meanSquare / Math.max(first, FEWEST_COMPONENTS)) : 1;
    blocks.forEach(
        rows,
        degrees.values().length,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            for (int k = 0; k < degrees.columns(); k++) {
              values[row * width + first + k] =
                  unit * degrees.values()[row * degrees.columns() + k];
            }
          }
        });
  }

  private double[] layerShares(BlockRegression fit, int steps) {
    return Score.layerShares(
        groups.shares().stream()
            .flatMap(group -> Collections.nCopies(steps, group).stream())
            .toList(),
        block -> fit.importance(block + 1));
  }

  private Walks walks() {
    if (walks == null) {
      walks = new Walks(inputs, groups.shares());
    }
    return walks;
  }

  @Override
  public void close() {
    if (walks != null) {
      walks.close();
    }
  }
}
