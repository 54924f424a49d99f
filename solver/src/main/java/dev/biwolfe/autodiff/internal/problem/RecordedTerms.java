package dev.biwolfe.autodiff.internal.problem;

import dev.biwolfe.autodiff.internal.graph.Node;
import dev.biwolfe.autodiff.internal.run.Inputs;
import dev.biwolfe.autodiff.internal.run.Parts;
import dev.biwolfe.internal.terms.Term;
import dev.biwolfe.kernel.Buffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The constraints and penalties of a lower loss, with the nodes that set their parameters. */
final class RecordedTerms implements Buffer {
  private final Map<Term, PointFunction> parameters = new LinkedHashMap<>();

  RecordedTerms(
      Inputs inputs, Parts point, List<Node> state, Map<Node, TermDeclaration> declarations) {
    int from = 0;
    for (Node part : state) {
      TermDeclaration declared = declarations.get(part);
      if (declared != null) {
        parameters.put(
            declared.term(part, from),
            new PointFunction(inputs, point, declared.parameters(part.shape())));
      }
      from += Math.toIntExact(part.shape().size());
    }
  }

  List<Term> list() {
    return List.copyOf(parameters.keySet());
  }

  /** Gives the terms their parameters at the loaded point. */
  void prepare() {
    parameters.forEach(
        (term, function) -> {
          function.evaluate(term.parameters);
          term.checkParameters();
        });
  }

  /** Adds the terms' slopes to a gradient in the point, and resets them. */
  void addPullback(double[] gradient) {
    parameters.forEach(
        (term, function) -> {
          function.addPullback(term.slopes, gradient);
          Arrays.fill(term.slopes, 0);
        });
  }

  @Override
  public void close() {
    parameters.values().forEach(PointFunction::close);
  }
}
