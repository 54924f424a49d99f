package dev.biwolfe.kernel;

/**
 * What a caller asks of a backend.
 *
 * @param threads how many threads may work on the host
 * @param device which GPU to use, counted from 0
 * @param workload the stored entries of the problem's graph or table, or 0 if that is not known;
 *     the automatic choice takes a GPU only for a problem that is large enough to gain
 */
public record BackendOptions(int threads, int device, long workload) {
  /** Checks the ranges. */
  public BackendOptions {
    Structure.require(threads > 0, "the thread count must be at least 1");
    Structure.require(device >= 0, "the device number must not be negative");
    Structure.require(workload >= 0, "the workload must not be negative");
  }

  /** Returns all cores, the first device and an unknown workload. */
  public static BackendOptions defaults() {
    return new BackendOptions(Runtime.getRuntime().availableProcessors(), 0, 0);
  }

  /** Returns these options with another thread count. */
  public BackendOptions withThreads(int threads) {
    return new BackendOptions(threads, device, workload);
  }

  /** Returns these options with another device. */
  public BackendOptions withDevice(int device) {
    return new BackendOptions(threads, device, workload);
  }

  /** Returns these options with another workload. */
  public BackendOptions withWorkload(long workload) {
    return new BackendOptions(threads, device, workload);
  }
}
