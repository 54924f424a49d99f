/** The interface between the solver and its backends. */
module dev.biwolfe.kernel {
  requires static org.jspecify;

  exports dev.biwolfe.kernel;
  exports dev.biwolfe.kernel.spi;

  uses dev.biwolfe.kernel.BackendProvider;
}
