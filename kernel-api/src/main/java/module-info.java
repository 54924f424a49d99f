/** The interface between the solver and its backends. */
@SuppressWarnings("module") // The modules that share the internals are built after this one.
module dev.biwolfe.kernel {
  requires static org.jspecify;

  exports dev.biwolfe.kernel;
  exports dev.biwolfe.kernel.spi;
  exports dev.biwolfe.kernel.internal.graph to
      dev.biwolfe.kernel.cpu,
      dev.biwolfe.kernel.gpu,
      dev.biwolfe.solver;
  exports dev.biwolfe.kernel.internal.threads to
      dev.biwolfe.kernel.cpu,
      dev.biwolfe.kernel.gpu,
      dev.biwolfe.solver;

  uses dev.biwolfe.kernel.BackendProvider;
}
