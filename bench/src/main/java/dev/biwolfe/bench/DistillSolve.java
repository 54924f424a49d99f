package dev.biwolfe.bench;

import dev.biwolfe.distill.Distiller;
import dev.biwolfe.distill.Samples;
import dev.biwolfe.distill.Subset;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** A whole default distillation, from a table in memory to its selected rows. */
@SuppressWarnings("NullAway.Init")
public class DistillSolve extends OnBackend {
  @Param("50000")
  public int rows;

  @Param("280")
  public int features;

  /** The multiple of the usual work on swaps. */
  @Param("1")
  public double effort;

  private Samples samples;

  @Override
  void load() {
    samples = SampleTables.clusters(rows, features, 2).samples();
  }

  @Benchmark
  public Subset distill() {
    return Distiller.of(50).withEffort(effort).distill(device, samples);
  }
}
