package dev.biwolfe.kernel.gpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.BackendOptions;
import dev.biwolfe.kernel.BackendUnavailableException;
import dev.biwolfe.kernel.Backends;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.gpu.StandIn.Dial;
import dev.biwolfe.kernel.gpu.internal.driver.Nvrtc;
import java.util.ArrayList;
import java.util.List;
import jcuda.CudaException;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Opening a device, and each reason for which that fails. */
@ExtendWith(StandIn.class)
class OpeningTest {
  private final List<String> warnings = new ArrayList<>();

  @Test
  void theStandInNamesItselfAsEmulated() {
    try (Backend backend = Gpu.open()) {
      assertThat(backend.description())
          .isEqualTo("emulated GPU for tests, compute capability 8.6, 8.0 GB");
    }
  }

  @Test
  void aDeviceNewerThanNvrtcRunsPtxAndTakesTurnsWithAnother() {
    try (Backend first = Gpu.open(0);
        Backend second = Gpu.open(1)) {
      assertThat(second.description()).contains("compute capability 12.0");
      Matrix here = first.vector(3, 4);
      Matrix there = second.vector(5, 12);
      assertThat(here.dot(here)).isEqualTo(25);
      assertThat(there.dot(there)).isEqualTo(169);
    }
  }

  @Test
  void theAutomaticChoiceTakesAGpuOnlyForALargeProblem() {
    assertThat(automaticChoice(CudaProvider.LEAST_WORKLOAD)).isEqualTo("cuda");
    assertThat(automaticChoice(CudaProvider.LEAST_WORKLOAD - 1)).isNotEqualTo("cuda");
    assertThat(warnings).noneMatch(warning -> warning.contains("cuda"));
  }

  @Test
  void theAutomaticChoiceSaysWhyItPassesOverAGpu() {
    Dial.CAPACITY.set(100_000_000);
    assertThat(automaticChoice(CudaProvider.LEAST_WORKLOAD)).isNotEqualTo("cuda");
    assertThat(warnings)
        .anyMatch(
            warning -> warning.contains("not enough device memory for this job: 160.0 MB needed"));
    Dial.DEVICES.set(0);
    assertThat(automaticChoice(CudaProvider.LEAST_WORKLOAD)).isNotEqualTo("cuda");
    assertThat(warnings).anyMatch(warning -> warning.contains("the NVIDIA driver finds no GPU"));
  }

  @Test
  void aMissingOrOldDeviceOrDriverIsNamed() {
    assertUnavailable(3).hasMessageEndingWith("there is no device 3; the last is device 2");
    assertUnavailable(2).hasMessageEndingWith("it needs compute capability 7.0 or higher, not 6.1");
    Dial.DRIVER_VERSION.set(11_080);
    assertUnavailable(0).hasMessageEndingWith("a driver for CUDA 12 or newer, not for CUDA 11");
    Dial.DEVICES.set(0);
    assertUnavailable(0).hasMessageEndingWith("the NVIDIA driver finds no GPU");
  }

  @Test
  void aFullDeviceIsUnavailableAtWhicheverStepItFails() {
    long steps = Dial.ALLOCATIONS.during(() -> Gpu.open().close());
    assertThat(steps).isGreaterThan(3);
    for (int successes = 0; successes < steps; successes++) {
      StandIn.failAllocationAfter(successes);
      assertUnavailable(0).hasMessageMatching(".*(OUT_OF_MEMORY|ALLOC_FAILED|needed, .* free)");
      assertThat(Dial.BYTES_IN_USE.get()).isZero();
    }
    // Only the last release of the context looks for leaks.
    assertThatCode(() -> Gpu.open().close()).doesNotThrowAnyException();
  }

  @Test
  void aSourceThatDoesNotCompileGivesTheLogOnOneLine() {
    assertThatThrownBy(() -> Nvrtc.compile("#include <math.h>\n", 86))
        .isInstanceOf(CudaException.class)
        .hasMessageMatching(
            "CUDA failed to compile the kernels: NVRTC_ERROR_COMPILATION: .*math.h.*");
  }

  private String automaticChoice(long workload) {
    try (Backend backend =
        Backends.fastest(BackendOptions.defaults().withWorkload(workload), warnings::add)) {
      return backend.name();
    }
  }

  private static AbstractThrowableAssert<?, ?> assertUnavailable(int device) {
    return assertThatThrownBy(() -> Gpu.open(device))
        .isInstanceOf(BackendUnavailableException.class)
        .hasMessageStartingWith("the cuda backend cannot run: ");
  }
}
