package dev.biwolfe.distill.internal.geometry;

import dev.biwolfe.distill.internal.learner.LoadedRows;
import dev.biwolfe.distill.internal.policy.DistillPolicy;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.TableData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The mean of {@code 1 - √p} over some rows, where p is the share of the right class in a vote of
 * the nearby members, by their weights and a narrow kernel. It stands for nearest-neighbor models.
 */
public final class NeighborVote implements SpreadLoss {

  /** The members near one row, with kernel values that are negative for those of another class. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Ballot(int[] members, double[] votes) {}

  private final List<Ballot> ballots = new ArrayList<>();

  /** Creates the loss on as many of the judging rows as the number of members allows. */
  public NeighborVote(
      Cells cells, LoadedRows candidates, List<LoadedRows> judging, Embedding embedding) {
    int[] members = cells.members();
    TableData.Dense points = embedding.of(candidates, members);
    long pairs = members.length * judging.stream().mapToLong(LoadedRows::count).sum();
    double share = (double) candidates.switches().cap(DistillPolicy.SAMPLED_VOTE, pairs) / pairs;
    for (LoadedRows part : judging) {
      int[] rows = part.evenSample((int) Math.min(part.count(), 1 + share * part.count()));
      double[] distances;
      try (Matrix all = embedding.squaredDistances(embedding.of(part, rows), points)) {
        distances = all.toArray();
      }
      double[] nearest = new double[rows.length];
      double[] steps = new double[rows.length];
      for (int i = 0; i < rows.length; i++) {
        int at = i * members.length;
        double[] toAnchors =
            IntStream.range(0, cells.count())
                .mapToDouble(c -> distances[at + cells.start(c)])
                .sorted()
                .toArray();
        nearest[i] = toAnchors[0];
        steps[i] =
            toAnchors[Math.min(DistillPolicy.VOTE_FAR_ANCHOR, toAnchors.length - 1)] - nearest[i];
      }
      Arrays.sort(steps);
      double width = DistillPolicy.VOTE_WIDTH * steps[steps.length / 2] + 1e-12;
      for (int i = 0; i < rows.length; i++) {
        int at = i * members.length;
        double first = nearest[i];
        double label = part.target(rows[i]);
        // A row that is itself a member does not vote for itself.
        int[] near =
            IntStream.range(0, members.length)
                .filter(
                    j ->
                        distances[at + j] < first + DistillPolicy.VOTE_REACH * width
                            && distances[at + j] > 1e-9)
                .toArray();
        double[] votes = new double[near.length];
        for (int k = 0; k < near.length; k++) {
          double size =
              Math.exp(
                  Math.min(DistillPolicy.VOTE_REACH, (first - distances[at + near[k]]) / width));
          votes[k] = candidates.target(members[near[k]]) == label ? size : -size;
        }
        ballots.add(new Ballot(near, votes));
      }
    }
  }

  @Override
  public void addGradient(double[] weights, double[] gradient) {
    for (Ballot ballot : ballots) {
      addGradient(ballot.members(), ballot.votes(), weights, 1.0 / ballots.size(), gradient);
    }
  }

  private static void addGradient(
      int[] members, double[] votes, double[] weights, double factor, double[] gradient) {
    double total = 2 * DistillPolicy.VOTE_PRIOR;
    double lead = 0;
    for (int k = 0; k < members.length; k++) {
      total += weights[members[k]] * Math.abs(votes[k]);
      lead += weights[members[k]] * votes[k];
    }
    // The share is p = (1 + lead / total) / 2.
    double margin = lead / total;
    double slope = -factor / (4 * total * Math.sqrt((1 + margin) / 2));
    for (int k = 0; k < members.length; k++) {
      gradient[members[k]] += slope * (votes[k] - margin * Math.abs(votes[k]));
    }
  }
}
