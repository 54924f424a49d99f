/** The {@code simd} and {@code scalar} backends. */
// SimdProvider reads jdk.incubator.vector at run time, if it is there. Even "requires static" would
// make javac warn of an incubating module in the build of every module that requires this one.
module dev.biwolfe.kernel.cpu {
  requires transitive dev.biwolfe.kernel;
  // Says whether the processor has a fused multiply-add.
  requires jdk.management;
  requires static org.jspecify;

  exports dev.biwolfe.kernel.cpu;

  provides dev.biwolfe.kernel.BackendProvider with
      dev.biwolfe.kernel.cpu.SimdProvider,
      dev.biwolfe.kernel.cpu.ScalarProvider;
}
