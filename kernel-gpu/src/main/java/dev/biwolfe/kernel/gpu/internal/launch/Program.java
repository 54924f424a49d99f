package dev.biwolfe.kernel.gpu.internal.launch;

import dev.biwolfe.kernel.Buffer;
import dev.biwolfe.kernel.gpu.internal.driver.Context;
import dev.biwolfe.kernel.gpu.internal.driver.Driver;
import java.util.Optional;
import jcuda.driver.CUfunction;
import jcuda.driver.CUmodule;
import jcuda.driver.CUresult;
import jcuda.driver.JCudaDriver;

/** A compiled image, loaded on a device. */
public final class Program implements Buffer {
  private final Context context;
  private final CUmodule module;

  public Program(Context context, byte[] image) {
    this(context, new CUmodule());
    Driver.check(load(image), "load the kernels");
  }

  private Program(Context context, CUmodule module) {
    this.context = context;
    this.module = module;
  }

  /** Loads an image, unless the driver has no use for it. */
  static Optional<Program> ifAccepted(Context context, byte[] image) {
    Program program = new Program(context, new CUmodule());
    int status = program.load(image);
    if (status == CUresult.CUDA_ERROR_OUT_OF_MEMORY) {
      Driver.check(status, "load the kernels");
    }
    return status == CUresult.CUDA_SUCCESS ? Optional.of(program) : Optional.empty();
  }

  private int load(byte[] image) {
    context.enter();
    int status = JCudaDriver.cuModuleLoadData(module, image);
    if (status == CUresult.CUDA_SUCCESS) {
      context.own(this);
    }
    return status;
  }

  public CUfunction function(String symbol) {
    CUfunction function = new CUfunction();
    context.enter();
    Driver.check(JCudaDriver.cuModuleGetFunction(function, module, symbol), "find " + symbol);
    return function;
  }

  @Override
  public void close() {
    if (context.disown(this)) {
      context.enter();
      Driver.check(JCudaDriver.cuModuleUnload(module), "unload the kernels");
    }
  }
}
