package dev.biwolfe.kernel.gpu;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.BackendOptions;
import dev.biwolfe.kernel.BackendProvider;
import dev.biwolfe.kernel.gpu.internal.driver.Library;

/** Provides the backend on an NVIDIA GPU. Nothing of JCuda is loaded before {@link #open}. */
public final class CudaProvider implements BackendProvider {
  /**
   * The stored entries from which a GPU should repay its start. This is an estimate, not a
   * measurement.
   */
  static final long LEAST_WORKLOAD = 20_000_000;

  /** Creates the provider, for the service loader. */
  public CudaProvider() {}

  @Override
  public String name() {
    return CudaBackend.NAME;
  }

  @Override
  public int priority() {
    return 20;
  }

  @Override
  public boolean suits(BackendOptions options) {
    return options.workload() >= LEAST_WORKLOAD;
  }

  /** Whoever has installed a driver wants to hear why the GPU is not used. */
  @Override
  public boolean expected() {
    return Library.DRIVER.isInstalled();
  }

  @Override
  public Backend open(BackendOptions options) {
    Library.DRIVER.require();
    return CudaBackend.open(options);
  }
}
