package dev.biwolfe.kernel.gpu.internal.driver;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static jcuda.driver.CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR;
import static jcuda.driver.CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MINOR;

import dev.biwolfe.kernel.BackendUnavailableException;
import java.util.Locale;
import jcuda.CudaException;
import jcuda.driver.CUdevice;
import jcuda.driver.CUresult;
import jcuda.driver.JCudaDriver;

/**
 * The driver's status codes, and its devices. Every status is checked by hand: JCuda's switch for
 * exceptions is global, so it belongs to the application.
 */
public final class Driver {
  /** CUDA 12.0, as the driver counts. */
  private static final int LEAST_VERSION = 12_000;

  /** The kernels' teams of lanes rely on independent thread scheduling, which came with 7.0. */
  private static final int LEAST_CAPABILITY = 70;

  private Driver() {}

  /** Throws {@link CudaException} unless the status is a success. */
  public static void check(int status, String action) {
    if (status != CUresult.CUDA_SUCCESS) {
      throw failure(action, CUresult.stringFor(status));
    }
  }

  static CudaException failure(String action, String status) {
    return new CudaException("CUDA failed to " + action + ": " + status);
  }

  /** Starts the driver, and returns the device with this number. */
  public static CUdevice find(int number) {
    int status = JCudaDriver.cuInit(0);
    if (status == CUresult.CUDA_ERROR_NO_DEVICE) {
      throw new BackendUnavailableException("the NVIDIA driver finds no GPU");
    }
    check(status, "start");
    int[] version = new int[1];
    check(JCudaDriver.cuDriverGetVersion(version), "tell its version");
    if (version[0] < LEAST_VERSION) {
      throw new BackendUnavailableException(
          "it needs a driver for CUDA 12 or newer, not for CUDA " + version[0] / 1000);
    }
    int[] count = new int[1];
    check(JCudaDriver.cuDeviceGetCount(count), "count the devices");
    if (number >= count[0]) {
      throw new BackendUnavailableException(
          "there is no device " + number + "; the last is device " + (count[0] - 1));
    }
    CUdevice device = new CUdevice();
    check(JCudaDriver.cuDeviceGet(device, number), "find the device");
    if (capability(device) < LEAST_CAPABILITY) {
      throw new BackendUnavailableException(
          "it needs compute capability 7.0 or higher, not " + capability(device) / 10.0);
    }
    return device;
  }

  /** Returns the compute capability as NVRTC writes it: 86 for 8.6. */
  public static int capability(CUdevice device) {
    return 10 * attribute(device, CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR)
        + attribute(device, CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MINOR);
  }

  /** Returns the device's name, compute capability and memory, on one line. */
  public static String describe(CUdevice device) {
    byte[] name = new byte[256];
    check(JCudaDriver.cuDeviceGetName(name, name.length, device), "name the device");
    long[] bytes = new long[1];
    check(JCudaDriver.cuDeviceTotalMem(bytes, device), "measure the device");
    String padded = new String(name, US_ASCII);
    return String.format(
        Locale.ROOT,
        "%s, compute capability %.1f, %.1f GB",
        padded.substring(0, padded.indexOf('\0')),
        capability(device) / 10.0,
        bytes[0] / 1e9);
  }

  private static int attribute(CUdevice device, int attribute) {
    int[] value = new int[1];
    check(JCudaDriver.cuDeviceGetAttribute(value, attribute, device), "describe the device");
    return value[0];
  }
}
