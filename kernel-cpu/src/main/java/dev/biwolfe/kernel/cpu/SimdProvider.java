package dev.biwolfe.kernel.cpu;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.BackendOptions;
import dev.biwolfe.kernel.BackendProvider;
import dev.biwolfe.kernel.BackendUnavailableException;
import dev.biwolfe.kernel.cpu.internal.backend.CpuBackend;
import dev.biwolfe.kernel.cpu.internal.loops.InnerLoops;
import dev.biwolfe.kernel.cpu.internal.loops.Lanes;
import dev.biwolfe.kernel.cpu.internal.loops.WarmUp;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuContext;
import java.util.Optional;

/** Provides the backend on the Vector API, where the JVM can compile it to vector instructions. */
public final class SimdProvider implements BackendProvider {
  /** Creates the provider, for the service loader. */
  public SimdProvider() {}

  @Override
  public String name() {
    return "simd";
  }

  @Override
  public int priority() {
    return 10;
  }

  @Override
  public Backend open(BackendOptions options) {
    return new CpuBackend(name(), loops(), options.threads());
  }

  /** Where the loops would run but not be compiled, only a choice by name gets them. */
  @Override
  public Optional<String> slowBecause() {
    return VectorCompiler.obstacle();
  }

  @Override
  public void warmUp(int... columns) {
    try {
      CpuContext context = new CpuContext(loops(), 1);
      WarmUp.graph(context.loops, context::matrix, columns);
    } catch (BackendUnavailableException e) {
      // Opening the backend will say why.
    }
  }

  @Override
  public void warmUpTable(int outputs) {
    try (Backend backend = new CpuBackend(name(), loops(), 1)) {
      WarmUp.table(backend, outputs);
    } catch (BackendUnavailableException e) {
      // Opening the backend will say why.
    }
  }

  private static InnerLoops loops() {
    readVectorModule();
    // Without C2 the Vector API runs in software, far slower than plain loops.
    String mode = System.getProperty("java.vm.info", "");
    if (mode.contains("interpreted mode") || mode.contains("emulated-client")) {
      throw new BackendUnavailableException(
          "it needs the C2 compiler; start Java without -Xint and -XX:TieredStopAtLevel");
    }
    if (Lanes.BITS < 128) {
      throw new BackendUnavailableException("it needs vectors of at least 128 bits");
    }
    return Lanes.loops();
  }

  /** Asks the class loader, not the boot layer, so that a module loaded after start-up counts. */
  private static void readVectorModule() {
    try {
      Class<?> vector = Class.forName("jdk.incubator.vector.Vector", false, null);
      SimdProvider.class.getModule().addReads(vector.getModule());
    } catch (ClassNotFoundException e) {
      throw new BackendUnavailableException(
          "start Java with --add-modules jdk.incubator.vector", e);
    }
  }
}
