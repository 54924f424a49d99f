/** The {@code simd} and {@code scalar} backends. */
module dev.biwolfe.kernel.cpu {
  requires transitive dev.biwolfe.kernel;
  // Says whether the processor has a fused multiply-add.
  requires jdk.management;
  // Optional, so that scalar runs without it and only users who ask for it get the JVM's warning.
  requires static jdk.incubator.vector;
  requires static org.jspecify;

  exports dev.biwolfe.kernel.cpu;

  provides dev.biwolfe.kernel.BackendProvider with
      dev.biwolfe.kernel.cpu.SimdProvider,
      dev.biwolfe.kernel.cpu.ScalarProvider;
}
