package dev.biwolfe.kernel.gpu.internal.driver;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.stream.Stream;
import jcuda.nvrtc.JNvrtc;
import jcuda.nvrtc.nvrtcProgram;
import jcuda.nvrtc.nvrtcResult;

/** Compiles CUDA C++ to an image that the driver loads. */
public final class Nvrtc {
  private static final String LANGUAGE = "--std=c++17";

  /** Without it, some versions of NVRTC take a lambda in a kernel for host code, and refuse it. */
  private static final String ALL_ON_DEVICE = "--device-as-default-execution-space";

  /** An image, and what the compiler said. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Output(byte[] image, String log) {}

  private Nvrtc() {}

  /**
   * Compiles for a device of this compute capability. The image is machine code if NVRTC knows the
   * device, since any CUDA 12 driver loads that. For a newer device it is PTX, which the driver
   * finishes.
   */
  public static byte[] compile(String source, int capability) {
    Library.NVRTC.require();
    int target = newestTarget(capability);
    return compile(source, (target == capability ? "sm_" : "compute_") + target).image();
  }

  /** Compiles machine code for a target such as sm_86, or PTX for one such as compute_90. */
  public static Output compile(String source, String target, String... more) {
    Library.NVRTC.require();
    String[] options =
        Stream.concat(
                Stream.of(LANGUAGE, ALL_ON_DEVICE, "--gpu-architecture=" + target), Stream.of(more))
            .toArray(String[]::new);
    nvrtcProgram program = new nvrtcProgram();
    check(JNvrtc.nvrtcCreateProgram(program, source, "biwolfe.cu", 0, null, null));
    try {
      int status = JNvrtc.nvrtcCompileProgram(program, options.length, options);
      String log = log(program);
      check(status, ": " + log.strip().replaceAll("\\s+", " "));
      return new Output(target.startsWith("sm_") ? machineCode(program) : ptx(program), log);
    } finally {
      check(JNvrtc.nvrtcDestroyProgram(program));
    }
  }

  private static int newestTarget(int capability) {
    int[] count = new int[1];
    check(JNvrtc.nvrtcGetNumSupportedArchs(count));
    int[] targets = new int[count[0]];
    check(JNvrtc.nvrtcGetSupportedArchs(targets));
    return Arrays.stream(targets).filter(target -> target <= capability).max().orElse(capability);
  }

  private static byte[] machineCode(nvrtcProgram program) {
    long[] size = new long[1];
    check(JNvrtc.nvrtcGetCUBINSize(program, size));
    byte[] image = new byte[Math.toIntExact(size[0])];
    check(JNvrtc.nvrtcGetCUBIN(program, image));
    return image;
  }

  private static byte[] ptx(nvrtcProgram program) {
    String[] text = new String[1];
    check(JNvrtc.nvrtcGetPTX(program, text));
    return (text[0] + '\0').getBytes(UTF_8);
  }

  private static String log(nvrtcProgram program) {
    String[] text = new String[1];
    check(JNvrtc.nvrtcGetProgramLog(program, text));
    return text[0];
  }

  private static void check(int status) {
    check(status, "");
  }

  private static void check(int status, String detail) {
    if (status != nvrtcResult.NVRTC_SUCCESS) {
      throw Driver.failure("compile the kernels", nvrtcResult.stringFor(status) + detail);
    }
  }
}
