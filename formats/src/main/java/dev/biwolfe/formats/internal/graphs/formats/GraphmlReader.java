package dev.biwolfe.formats.internal.graphs.formats;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import dev.biwolfe.formats.InputException;
import dev.biwolfe.formats.internal.bytes.DamageGuard;
import dev.biwolfe.formats.internal.bytes.FileSignature;
import dev.biwolfe.formats.internal.bytes.SizeLimit;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.graphs.GraphDraft;
import dev.biwolfe.formats.internal.text.Numerals;
import dev.biwolfe.formats.internal.text.RowCursor;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads GraphML. No document type is read, so no entity can reach another file or grow. */
final class GraphmlReader {
  /** Ids such as n7 and e12, which a writer makes up. */
  private static final Pattern COUNTED_NODE = Pattern.compile("n[0-9]+");

  private static final Pattern COUNTED_EDGE = Pattern.compile("e?[0-9]*");

  /** graph-tool writes floats so, which keeps every bit. */
  private static final Pattern HEX_FLOAT =
      Pattern.compile("\\b0x[0-9a-f]{1,32}(\\.[0-9a-f]{0,32})?p[+-][0-9]{1,5}\\b");

  static final class Format implements GraphFormat {
    @Override
    public boolean matchesSignature(FileSignature signature) {
      return signature.text().contains("<graphml")
          || (signature.source().extension().equals("graphml") && signature.text().contains("<"));
    }

    @Override
    public void read(SourceFile source, GraphDraft graph) {
      GraphmlReader.read(source, graph);
    }
  }

  /** A node or an edge whose end tag is yet to come. */
  private record Element(
      String id, String source, String target, Map<String, String> values, long line) {}

  private final XMLStreamReader xml;
  private final SourceFile source;
  private final AttributedGraph graph;
  private final Map<String, String> nameOfKey = new HashMap<>();
  private final Map<String, String> nodeDefaults = new LinkedHashMap<>();
  private final Map<String, String> edgeDefaults = new LinkedHashMap<>();
  private final Deque<Element> open = new ArrayDeque<>();
  private String keyName = "";
  private String keyDomain = "";
  private String graphId = "";

  private GraphmlReader(XMLStreamReader xml, SourceFile source, AttributedGraph graph) {
    this.xml = xml;
    this.source = source;
    this.graph = graph;
  }

  private static void read(SourceFile source, GraphDraft draft) {
    XMLInputFactory factory = new InputFactoryImpl();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty("com.ctc.wstx.lazyParsing", false);
    try (RowCursor rows = new RowCursor(source, draft.options, draft.notes)) {
      AttributedGraph graph = new AttributedGraph(rows, draft);
      new DamageGuard(source, "the XML")
          .run(
              () -> {
                try (InputStream in = source.open()) {
                  new GraphmlReader(factory.createXMLStreamReader(in), source, graph).readAll();
                  return graph;
                } catch (XMLStreamException malformed) {
                  throw refusal(malformed, source);
                }
              })
          .finish(COUNTED_NODE.asMatchPredicate());
    }
  }

  private static InputException refusal(XMLStreamException malformed, SourceFile source) {
    if (malformed.getCause() instanceof IOException failure) {
      return source.unreadable(failure);
    }
    String cause = String.valueOf(malformed.getMessage()).lines().findFirst().orElse("");
    return source.error(
        malformed.getLocation() == null ? 0 : Math.max(0, malformed.getLocation().getLineNumber()),
        "the XML is malformed (" + cause.substring(0, Math.min(cause.length(), 100)) + ")",
        "copy or export the file again, with no entities of its own");
  }

  private void readAll() throws XMLStreamException {
    while (xml.hasNext()) {
      int event = xml.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        begin(xml.getLocalName());
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        end(xml.getLocalName());
      }
    }
  }

  private void begin(String tag) throws XMLStreamException {
    long line = xml.getLocation().getLineNumber();
    switch (tag) {
      case "key" -> {
        // yEd's keys for its drawing have no name.
        keyName =
            !attribute("attr.name").isEmpty()
                ? attribute("attr.name")
                : attribute("yfiles.type").isEmpty() ? attribute("id") : "";
        keyDomain = attribute("for");
        nameOfKey.put(attribute("id"), keyName);
      }
      case "default" -> {
        String value = content();
        if (!keyName.isEmpty() && !keyDomain.matches("node|graph.*")) {
          edgeDefaults.put(keyName, value);
        }
        if (!keyName.isEmpty() && !keyDomain.matches("edge|graph.*")) {
          nodeDefaults.put(keyName, value);
        }
      }
      case "graph" -> graphId = open.isEmpty() ? attribute("id") : graphId;
      case "node", "edge" ->
          open.push(
              new Element(
                  attribute("id"),
                  attribute("source"),
                  attribute("target"),
                  new LinkedHashMap<>(tag.equals("node") ? nodeDefaults : edgeDefaults),
                  line));
      case "data" -> {
        String name = nameOfKey.getOrDefault(attribute("key"), attribute("key"));
        String value = content();
        if (!open.isEmpty() && !name.isEmpty()) {
          open.element().values().put(name, value);
        }
      }
      case "hyperedge" ->
          throw source.error(
              line, "hyperedges are not read", "write an edge for each pair of nodes");
      default -> {}
    }
  }

  private void end(String tag) {
    if (tag.equals("node")) {
      Element node = open.pop();
      graph.node(node.id(), node.values(), node.line());
    } else if (tag.equals("edge")) {
      // A layer may be a graph of its own, or the key of a multigraph's edge, which networkx writes
      // as its id.
      Element edge = open.pop();
      if (!COUNTED_EDGE.matcher(edge.id()).matches()) {
        edge.values().putIfAbsent("key", edge.id());
      }
      if (!graphId.isEmpty()) {
        edge.values().putIfAbsent("graph", graphId);
      }
      graph.edges.add(edge.source(), edge.target(), edge.values(), edge.line());
    }
  }

  private String attribute(String name) {
    return RowCursor.normalize(Objects.requireNonNullElse(xml.getAttributeValue(null, name), ""));
  }

  /** Moves to the end of the current element, and returns its own text. */
  private String content() throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    for (int depth = 1; depth > 0; ) {
      int event = xml.next();
      depth +=
          event == XMLStreamConstants.START_ELEMENT
              ? 1
              : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
      if (depth == 1
          && (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA)) {
        text.append(xml.getText());
        SizeLimit.LINE.check(text.length(), source, 0);
      }
    }
    return RowCursor.normalize(
        text.indexOf("0x") < 0
            ? text.toString()
            : HEX_FLOAT
                .matcher(text)
                .replaceAll(hex -> Numerals.format(Double.parseDouble(hex.group()))));
  }
}
