package dev.biwolfe.multilayer.internal.scores;

import dev.biwolfe.internal.stopping.Stop;
import dev.biwolfe.internal.switches.Switches;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Graph;
import dev.biwolfe.kernel.internal.threads.Blocks;
import dev.biwolfe.multilayer.internal.edges.ModelEdges;

/**
 * What every score is fitted from.
 *
 * @param checkStop throws a {@link Stop} if the job should end; long loops call it
 */
public record ScoreInputs(
    Backend backend,
    Graph graph,
    ModelEdges edges,
    Folds folds,
    Runnable checkStop,
    Switches switches) {
  Blocks blocks() {
    return Blocks.of(backend);
  }
}
