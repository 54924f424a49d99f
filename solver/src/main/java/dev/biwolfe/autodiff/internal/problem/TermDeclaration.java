package dev.biwolfe.autodiff.internal.problem;

import static java.util.Objects.requireNonNullElse;

import dev.biwolfe.autodiff.Shape;
import dev.biwolfe.autodiff.internal.graph.Node;
import dev.biwolfe.autodiff.internal.ops.Arithmetic;
import dev.biwolfe.autodiff.internal.run.Parts;
import dev.biwolfe.internal.terms.EntryTerm;
import dev.biwolfe.internal.terms.GroupTerm;
import dev.biwolfe.internal.terms.SimplexTerm;
import dev.biwolfe.internal.terms.Term;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A constraint or penalty on a part of the state, with the nodes of its parameters. */
public sealed interface TermDeclaration {
  /** Returns the nodes whose entries, end to end, are the term's parameters. */
  List<Node> parameters(Shape part);

  /** Returns the term for a part that starts at this entry of the state. */
  Term term(Node part, int from);

  /** Returns the declaration of both terms on one part, if they go together. */
  default Optional<TermDeclaration> with(TermDeclaration other) {
    return Optional.empty();
  }

  /** L1 weights and bounds, any of which may be absent. */
  record Entries(@Nullable Node weights, @Nullable Node lower, @Nullable Node upper)
      implements TermDeclaration {
    @Override
    public List<Node> parameters(Shape part) {
      return List.of(
          requireNonNullElse(weights, Arithmetic.filled(part, 0)),
          requireNonNullElse(lower, Arithmetic.filled(part, Double.NEGATIVE_INFINITY)),
          requireNonNullElse(upper, Arithmetic.filled(part, Double.POSITIVE_INFINITY)));
    }

    @Override
    public Term term(Node part, int from) {
      return new EntryTerm(Parts.nameOf(part), from, Math.toIntExact(part.shape().size()));
    }

    @Override
    public Optional<TermDeclaration> with(TermDeclaration other) {
      if (other instanceof Entries penalty && weights == null && penalty.lower == null) {
        return Optional.of(new Entries(penalty.weights, lower, upper));
      }
      return other instanceof Entries bounds && lower == null && bounds.weights == null
          ? bounds.with(this)
          : Optional.empty();
    }
  }

  /** Equally long runs of entries with these sums. */
  record Simplices(Node sums) implements TermDeclaration {
    @Override
    public List<Node> parameters(Shape part) {
      return List.of(sums);
    }

    @Override
    public Term term(Node part, int from) {
      return new SimplexTerm(
          Parts.nameOf(part),
          from,
          sums.rows(),
          Math.toIntExact(part.shape().size() / sums.rows()));
    }
  }

  /** Each entry's group, and each group's weight. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  record Groups(int[] groups, Node weights) implements TermDeclaration {
    @Override
    public List<Node> parameters(Shape part) {
      return List.of(weights);
    }

    @Override
    public Term term(Node part, int from) {
      return new GroupTerm(Parts.nameOf(part), from, groups, weights.rows());
    }
  }
}
