package dev.biwolfe.kernel.gpu;

import dev.biwolfe.autodiff.DerivativeChecks;
import dev.biwolfe.kernel.Backend;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Gpu.class)
class CudaDerivativesTest extends DerivativeChecks {
  @Override
  protected Backend open() {
    return Gpu.open();
  }

  @Override
  protected int randomExpressions() {
    return Gpu.PHYSICAL ? 100 : 3;
  }
}
