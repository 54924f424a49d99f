/** Frank-Wolfe methods, feasible sets, hypergradients and the two models. */
module dev.biwolfe.solver {
  requires transitive dev.biwolfe.kernel;
  requires static org.jspecify;

  exports dev.biwolfe.autodiff;
  exports dev.biwolfe.bilevel;
  exports dev.biwolfe.distill;
  exports dev.biwolfe.multilayer;
  exports dev.biwolfe.sets;
  exports dev.biwolfe.solver;
  exports dev.biwolfe.theory;
}
