package dev.biwolfe.autodiff;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.BackendOptions;
import dev.biwolfe.kernel.Backends;

class SimdDerivativesTest extends DerivativeChecks {
  @Override
  protected Backend open() {
    return Backends.open("simd", BackendOptions.defaults());
  }

  @Override
  protected int randomExpressions() {
    return 100;
  }
}
