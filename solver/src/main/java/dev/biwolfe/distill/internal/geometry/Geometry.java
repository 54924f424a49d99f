package dev.biwolfe.distill.internal.geometry;

import dev.biwolfe.distill.internal.learner.LoadedRows;
import dev.biwolfe.distill.internal.policy.DistillPolicy;
import dev.biwolfe.distill.internal.sampling.Strata;
import dev.biwolfe.distill.internal.settings.DistillSettings;
import dev.biwolfe.kernel.Buffer;
import org.jspecify.annotations.Nullable;

/** The embedding and the cells of a distillation, which its selection and its baselines share. */
public final class Geometry implements Buffer {

  private final LoadedRows candidates;
  private final Strata strata;
  private final DistillSettings settings;
  private @Nullable Embedding embedding;
  private @Nullable Cells cells;

  public Geometry(LoadedRows candidates, Strata strata, DistillSettings settings) {
    this.candidates = candidates;
    this.strata = strata;
    this.settings = settings;
  }

  public Embedding embedding() {
    if (embedding == null) {
      embedding = new Embedding(candidates, settings.random(DistillSettings.Purpose.PROJECTION));
    }
    return embedding;
  }

  public Cells cells() {
    if (cells == null) {
      cells =
          new Cells(
              candidates,
              strata,
              embedding(),
              settings.budget,
              DistillPolicy.CELL_SIZE,
              settings.anyModel,
              settings.random(DistillSettings.Purpose.CELLS));
    }
    return cells;
  }

  @Override
  public void close() {
    if (embedding != null) {
      embedding.close();
    }
  }
}
