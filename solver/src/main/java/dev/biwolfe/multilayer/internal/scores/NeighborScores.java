package dev.biwolfe.multilayer.internal.scores;

import dev.biwolfe.internal.switches.Switches;
import dev.biwolfe.internal.vectors.Vectors;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Buffer;
import dev.biwolfe.kernel.Graph;
import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.TableData;
import dev.biwolfe.kernel.internal.threads.Blocks;
import dev.biwolfe.multilayer.Labels;
import dev.biwolfe.multilayer.Split;
import dev.biwolfe.multilayer.internal.edges.Arcs;
import dev.biwolfe.multilayer.internal.edges.ModelEdges;
import dev.biwolfe.multilayer.internal.policy.LayersPolicy;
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

  private final ScoreInputs inputs;
  private final Backend backend;
  private final Graph graph;
  private final Folds folds;
  private final ModelEdges edges;
  private final Switches switches;
  private final LayerGroups groups;
  private final List<Relation> relations;

  /** The trees' columns that the regressions have already computed, and those that cost more. */
  private final List<TreeScore.Source> cheap = new ArrayList<>();

  private final List<TreeScore.Source> costly = new ArrayList<>();

  private @Nullable Walks walks;

  public NeighborScores(ScoreInputs inputs) {
    this.inputs = inputs;
    backend = inputs.backend();
    graph = inputs.graph();
    folds = inputs.folds();
    edges = inputs.edges();
    switches = inputs.switches();
    groups = new LayerGroups(edges, folds.known(), switches);
    relations = Relation.of(edges, groups.shares());
  }

  /** Returns how many numbers the walks of the features hold on a device, at most. */
  public static double deviceNumbers(int nodes, int labelled) {
    int walks = LayersPolicy.POOLED_LAYERS.limit();
    return (LayersPolicy.COMPONENTS + walks)
        * (4.0 * nodes + (1.0 + walks * LayersPolicy.FEATURE_STEPS) * labelled);
  }

  /** Returns the scores that always join the blend. */
  public List<Score> scores(Optional<Table> features) {
    List<Score> scores = new ArrayList<>();
    if (features.isPresent()) {
      TableData.Dense degrees = groups.logDegrees(inputs.blocks());
      TableData.Dense start =
          PrincipalComponents.of(
              inputs, features.get(), LayersPolicy.COMPONENTS, degrees.columns());
      appendDegrees(degrees, start);
      scores.add(neighborhoods(start, true));
      if (!switches.take(LayersPolicy.TREES_ON_COMPONENTS, features.get().columns())) {
        cheap.add(TreeColumns.own(inputs, features.get()));
      }
    } else if (!switches.take(LayersPolicy.DEGREES_ON_DEMAND, graph.edges())
        || groups.degreesFollowClasses()) {
      scores.add(neighborhoods(groups.logDegrees(inputs.blocks()), false));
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
        || (unexplained < LayersPolicy.LITTLE_UNEXPLAINED
            && switches.take(LayersPolicy.NO_FURTHER_SCORES, (double) edges.edges()))) {
      return candidates;
    }
    if (edges.arcs() == Arcs.DROPPED) {
      switches.record(LayersPolicy.NO_DIRECTIONS);
    }
    double entries = (double) groups.labelledEntries();
    if (!switches.take(LayersPolicy.NO_IDENTITY_SCORE, entries)) {
      // The labels two steps away approximate that regression, so they serve as its trial.
      boolean hasTrial =
          !groups.neighborsDiffer()
              && switches.take(
                  LayersPolicy.IDENTITY_TRIAL, entries * folds.classes() * folds.training().size());
      candidates.add(
          new Candidate(
              IdentityScore.NAME,
              hasTrial ? Optional.of(this::neighborsLabels) : Optional.empty(),
              () -> new IdentityScore(inputs, relations).fit()));
    }
    if (!cheap.isEmpty()) {
      candidates.add(TreeScore.candidate(cheap, costly, hasFeatures, inputs, proceed));
    }
    return candidates;
  }

  private Score neighborhoods(TableData.Dense start, boolean hasFeatures) {
    int[] nodes = folds.nodes();
    TableData.Dense blocks =
        walks()
            .blocks(
                start, LayersPolicy.FEATURE_STEPS, nodes, new int[nodes.length], start.columns());

    relations.stream()
        .filter(Relation::isDirected)
        .forEach(relation -> costly.add(TreeColumns.directed(backend, relation, start)));
    BlockRegression fit = new BlockRegression(inputs, blocks, start.columns(), folds.samples());
    cheap.add(
        TreeColumns.walked(
            walks(), groups.shares(), start, LayersPolicy.FEATURE_STEPS, folds, blocks, fit));
    return new Score(
        NEIGHBORHOODS,
        hasFeatures ? 1 : 0,
        hasFeatures,
        layerShares(fit, LayersPolicy.FEATURE_STEPS),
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
            .blocks(
                centredLabels(folds.training()),
                LayersPolicy.LABEL_STEPS,
                nodes,
                folds.heldOutColumns(),
                classes);
    int[] parts = IntStream.range(0, nodes.length).map(row -> row % Split.MAX_FOLDS).toArray();
    Ridge.Samples samples =
        new Ridge.Samples(folds.heldOutLabels(), classes, parts, Split.MAX_FOLDS);
    BlockRegression fit = new BlockRegression(inputs, blocks, classes, samples);
    return new Score(
        "neighbors' labels",
        0,
        false,
        layerShares(fit, LayersPolicy.LABEL_STEPS),
        fit.heldOut(),
        () -> fit.everyNode(walks(), centredLabels(List.of(folds.known()))));
  }

  /**
   * Returns each set of labels one-hot and centred, divided by the share of the nodes that it
   * labels.
   */
  private TableData.Dense centredLabels(List<Labels> sets) {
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
    Blocks blocks = inputs.blocks();
    double[] values = components.values();
    double meanSquare =
        blocks
            .map(values.length, values.length, (from, to) -> Vectors.squares(values, from, to))
            .stream()
            .mapToDouble(part -> part / rows)
            .sum();
    double unit =
        meanSquare > 0
            ? Math.sqrt(meanSquare / Math.max(first, LayersPolicy.FEWEST_COMPONENTS))
            : 1;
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
