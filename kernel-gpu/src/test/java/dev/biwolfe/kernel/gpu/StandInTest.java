package dev.biwolfe.kernel.gpu;

import static jcuda.driver.CUresult.CUDA_ERROR_INVALID_CONTEXT;
import static jcuda.driver.CUresult.CUDA_ERROR_INVALID_VALUE;
import static jcuda.driver.CUresult.CUDA_SUCCESS;
import static jcuda.jcublas.cublasOperation.CUBLAS_OP_N;
import static jcuda.jcublas.cublasStatus.CUBLAS_STATUS_INVALID_VALUE;
import static jcuda.jcublas.cublasStatus.CUBLAS_STATUS_SUCCESS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.biwolfe.kernel.gpu.internal.driver.Arena;
import dev.biwolfe.kernel.gpu.internal.driver.Context;
import dev.biwolfe.kernel.gpu.internal.driver.DeviceArray;
import dev.biwolfe.kernel.gpu.internal.driver.Driver;
import dev.biwolfe.kernel.gpu.internal.driver.Library;
import dev.biwolfe.kernel.gpu.internal.driver.Nvrtc;
import dev.biwolfe.kernel.gpu.internal.launch.KernelSource;
import dev.biwolfe.kernel.gpu.internal.launch.Launch;
import dev.biwolfe.kernel.gpu.internal.launch.Program;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import jcuda.Pointer;
import jcuda.driver.CUfunction;
import jcuda.driver.JCudaDriver;
import jcuda.jcublas.JCublas2;
import jcuda.jcublas.cublasHandle;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The stand-in is strict. Each refusal here also prints its reason. */
@ExtendWith(StandIn.class)
class StandInTest {
  private static final int LENGTH = 256;

  private Context context;
  private Program program;
  private Arena arena;
  private DeviceArray array;

  @BeforeEach
  void open() {
    context = new Context(Driver.find(0));
    program = new Program(context, Nvrtc.compile(KernelSource.read("faulty.cu"), 86));
    arena = new Arena(context, "a test");
    array = arena.doubles(LENGTH);
  }

  @AfterEach
  void close() {
    if (context != null) {
      context.close();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "reads_past_the_end, ILLEGAL_ADDRESS",
    "writes_before_the_start, ILLEGAL_ADDRESS",
    "writes_its_input, ILLEGAL_ADDRESS",
    "leaves_its_shared_array, ILLEGAL_ADDRESS",
    "reads_unwritten_shared_memory, LAUNCH_FAILED",
    "lacks_a_barrier, LAUNCH_FAILED",
    "skips_a_barrier, LAUNCH_FAILED",
    "splits_a_barrier, LAUNCH_FAILED",
    "shuffles_beyond_its_mask, LAUNCH_FAILED"
  })
  void aFaultyKernelFailsEveryLaterCall(String kernel, String error) {
    new Launch(context, program, kernel).with(array).run(LENGTH);
    assertThatThrownBy(() -> array.download(new double[1])).hasMessageEndingWith(error);
    assertThatThrownBy(context::close).hasMessageEndingWith(error);
  }

  @Test
  void freshMemoryIsPoisoned() {
    double[] values = new double[LENGTH];
    array.download(values);
    assertThat(Arrays.stream(values).filter(Double::isNaN)).hasSize(LENGTH);
  }

  @Test
  void theOrderOfThreadsChanges() {
    Launch launch = new Launch(context, program, "takes_tickets");
    int[][] tickets = new int[2][1 + LENGTH];
    for (int[] round : tickets) {
      array.clear(Integer.BYTES);
      launch.begin().with(array).run(LENGTH);
      array.download(round);
      assertThat(round).doesNotHaveDuplicates().startsWith(LENGTH);
    }
    assertThat(tickets[0]).isNotEqualTo(tickets[1]);
  }

  @Test
  void copiesStayInBoundsAndOnTheirSide() {
    Pointer host = Pointer.to(new double[LENGTH + 1]);
    assertThat(JCudaDriver.cuMemcpyHtoD(array, host, 8 * LENGTH)).isEqualTo(CUDA_SUCCESS);
    assertThat(
            List.of(
                JCudaDriver.cuMemcpyHtoD(array, host, 8 * LENGTH + 1),
                JCudaDriver.cuMemcpyHtoD(array, arena.doubles(1), 8),
                JCudaDriver.cuMemcpyDtoD(array, array.withByteOffset(8), 16),
                JCudaDriver.cuMemFree(array.withByteOffset(8))))
        .containsOnly(CUDA_ERROR_INVALID_VALUE);
  }

  @Test
  void launchesKeepTheLimitsAndTakeDevicePointersOnly() {
    Pointer onHost = Pointer.to(ByteBuffer.allocateDirect(8 * LENGTH));
    assertThat(launch(1, 32, array)).isEqualTo(CUDA_SUCCESS);
    assertThat(List.of(launch(0, 32, array), launch(1, 1025, array), launch(1, 32, onHost)))
        .containsOnly(CUDA_ERROR_INVALID_VALUE);
  }

  @Test
  void eachThreadNeedsTheContext() {
    CompletableFuture<Integer> status =
        CompletableFuture.supplyAsync(
            () -> JCudaDriver.cuMemsetD8(array, (byte) 0, 8), task -> new Thread(task).start());
    assertThat(status.join()).isEqualTo(CUDA_ERROR_INVALID_CONTEXT);
  }

  @Test
  void aLeakFailsTheLastRelease() {
    assertThat(context.disown(arena)).isTrue();
    assertThatThrownBy(context::close).hasMessageContaining("release the device");
  }

  @Test
  void cublasIsColumnMajorAndChecksLeadingDimensions() {
    DeviceArray a = arena.copyOf(new double[] {1, 2, 3, 4, 5, 6});
    DeviceArray b = arena.copyOf(new double[] {1, 10, 100});
    Pointer one = Pointer.to(new double[] {1});
    Pointer zero = Pointer.to(new double[] {0});
    Library.CUBLAS.require();
    cublasHandle handle = new cublasHandle();
    JCublas2.cublasCreate(handle);
    IntUnaryOperator withLeading =
        lda ->
            JCublas2.cublasDgemm(
                handle, CUBLAS_OP_N, CUBLAS_OP_N, 2, 1, 3, one, a, lda, b, 3, zero, array, 2);
    assertThat(IntStream.of(1, 3, 2).map(withLeading))
        .containsExactly(
            CUBLAS_STATUS_INVALID_VALUE, CUBLAS_STATUS_INVALID_VALUE, CUBLAS_STATUS_SUCCESS);
    JCublas2.cublasDestroy(handle);
    double[] product = new double[2];
    array.download(product);
    assertThat(product).containsExactly(531, 642);
  }

  private int launch(int blocks, int threads, Pointer argument) {
    CUfunction function = program.function("takes_tickets");
    Pointer arguments = Pointer.to(Pointer.to(argument));
    return JCudaDriver.cuLaunchKernel(
        function, blocks, 1, 1, threads, 1, 1, 0, null, arguments, null);
  }
}
