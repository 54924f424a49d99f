/** Polytopes given by linear constraints. */
module dev.biwolfe.lp {
  requires transitive dev.biwolfe.solver;
  requires ojalgo;
  requires static org.jspecify;

  exports dev.biwolfe.lp;
}
