package dev.biwolfe.kernel.cpu;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.BackendOptions;
import dev.biwolfe.kernel.BackendProvider;
import dev.biwolfe.kernel.cpu.internal.backend.CpuBackend;
import dev.biwolfe.kernel.cpu.internal.loops.InnerLoops;

/** Provides the backend of plain loops: the reference, and the fallback. */
public final class ScalarProvider implements BackendProvider {
  /** Creates the provider, for the service loader. */
  public ScalarProvider() {}

  @Override
  public String name() {
    return "scalar";
  }

  @Override
  public int priority() {
    return 0;
  }

  @Override
  public Backend open(BackendOptions options) {
    return new CpuBackend(name(), InnerLoops.scalar(), options.threads());
  }
}
