package dev.biwolfe.autodiff;

import dev.biwolfe.autodiff.internal.graph.Node;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * How an expression was made of others.
 *
 * <p>Nodes are simplified as they are made, so those of a loss may bypass an expression that it was
 * written with. A gradient in that expression therefore makes the loss again, from a copy of it
 * that no simplification sees through.
 */
record Recipe(List<Expression> inputs, Function<List<Expression>, Expression> maker) {
  /** The recipe of a part or a constant. */
  static final Recipe GIVEN =
      new Recipe(
          List.of(),
          inputs -> {
            throw new IllegalStateException("it has no inputs");
          });

  /** Makes a result again with one expression in place of another, unless it does not use that. */
  static Optional<Expression> substitute(Expression result, Expression old, Expression fresh) {
    Map<Expression, Expression> remade = new HashMap<>(Map.of(old, fresh));
    for (Expression next :
        Node.inOrder(List.of(result), it -> it.equals(old) ? List.of() : it.recipe().inputs())) {
      Recipe recipe = next.recipe();
      if (recipe.inputs.stream().anyMatch(remade::containsKey)) {
        remade.put(
            next,
            recipe.maker.apply(
                recipe.inputs.stream().map(it -> remade.getOrDefault(it, it)).toList()));
      }
    }
    return Optional.ofNullable(remade.get(result));
  }
}
