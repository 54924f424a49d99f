package dev.biwolfe.formats.internal.graphs;

import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.text.NameIndex;
import dev.biwolfe.formats.internal.user.MessageText;
import dev.biwolfe.formats.internal.user.ReadNotes;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The second names of a graph's nodes, such as those that a nodes file gives beside the ids. */
public final class NodeAliases {
  private final NameIndex nodes;
  private final Map<String, String> idOfAlias = new HashMap<>();
  private @Nullable Consumer<BiConsumer<String, String>> unread;

  NodeAliases(NameIndex nodes) {
    this.nodes = nodes;
  }

  /** Takes a list of each id and its alias, which is read only if a file needs it. */
  public void offer(Consumer<BiConsumer<String, String>> pairs) {
    unread = unread == null ? pairs : unread.andThen(pairs);
  }

  /** Returns whether text is a node's id or its alias. */
  public boolean knows(String name) {
    return nodes.find(NodeNumbers.plain(name, nodes)) >= 0 || all().containsKey(name);
  }

  /** Returns what gives the id of each name in a file, if more of those are aliases than ids. */
  public Optional<UnaryOperator<String>> translation(
      int count, IntFunction<String> names, SourceFile source, ReadNotes notes) {
    if (all().isEmpty()) {
      return Optional.empty();
    }
    long ids = IntStream.range(0, count).filter(i -> nodes.find(names.apply(i)) >= 0).count();
    if (IntStream.range(0, count).filter(i -> idOfAlias.containsKey(names.apply(i))).count()
        <= ids) {
      return Optional.empty();
    }
    if (ids > 0) {
      notes.warn(
          source.fileName(),
          "took its nodes for the graph's names of them, though some are also ids");
    } else {
      notes.add(source.fileName(), "matched its nodes by the graph's other names for them");
    }
    return Optional.of(
        name -> {
          String id = idOfAlias.getOrDefault(name, name);
          if (id.isEmpty()) {
            throw source.error(
                0,
                "several nodes are named " + MessageText.quote(name),
                "give the nodes by their ids");
          }
          return id;
        });
  }

  /** An alias of several nodes has the empty id. */
  private Map<String, String> all() {
    if (unread != null) {
      unread.accept(
          (id, alias) -> idOfAlias.merge(alias, id, (one, other) -> one.equals(other) ? one : ""));
      idOfAlias.remove("");
      unread = null;
    }
    return idOfAlias;
  }
}
