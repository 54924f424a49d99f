package dev.biwolfe.formats.internal.tables.formats;

import dev.biwolfe.formats.internal.tables.DenseCellMatrix;
import dev.biwolfe.formats.internal.tables.FeatureColumn;
import dev.biwolfe.formats.internal.tables.KeyColumn;
import dev.biwolfe.formats.internal.tables.RowLabels;
import dev.biwolfe.formats.internal.tables.SparseCellMatrix;
import dev.biwolfe.formats.internal.tables.TableSchema;
import dev.biwolfe.formats.internal.text.Dialect;
import dev.biwolfe.formats.internal.text.MissingValue;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.text.RowSample;
import dev.biwolfe.formats.internal.user.MessageText;
import dev.biwolfe.formats.internal.user.OptionValues;
import dev.biwolfe.formats.internal.user.ReadNotes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads Weka's ARFF, with dense or sparse rows. */
final class ArffReader extends SchemaTableReader {
  private static final String QUOTED = "'(?:[^'\\\\]++|\\\\.)*+'|\"(?:[^\"\\\\]++|\\\\.)*+\"";
  private static final Pattern ATTRIBUTE =
      Pattern.compile("(?is)@attribute\\s++(" + QUOTED + "|[^\\s{]++)\\s*+(.+)");
  private static final Pattern NOMINAL =
      Pattern.compile("(?s)\\G\\s*+(" + QUOTED + "|[^,}]*+)\\s*+[,}]");
  private static final Pattern ENTRY =
      Pattern.compile("(?s)\\G\\s*+([0-9]{1,9})\\s++(" + QUOTED + "|[^,}]++)\\s*+[,}]");

  /**
   * A declared column.
   *
   * @param values a nominal attribute's values, of which the first is what a sparse row leaves out
   */
  private record Attribute(String name, FeatureColumn.Kind kind, List<String> values) {
    String omitted() {
      return values.isEmpty() ? "0" : values.get(0);
    }
  }

  static final class Format implements TableFormat {
    @Override
    public String title() {
      return "ARFF";
    }

    @Override
    public boolean matchesLine(List<String> words, boolean expected) {
      String keyword = words.get(0).toLowerCase(Locale.ROOT);
      return keyword.equals("@relation") || keyword.equals("@attribute");
    }

    @Override
    public TableReader reader(OptionValues options, ReadNotes notes, KeyColumn key) {
      return new ArffReader(options, notes, key);
    }
  }

  private ArffReader(OptionValues options, ReadNotes notes, KeyColumn key) {
    super(options, notes, key);
  }

  @Override
  void read(RowCursor rows, RowLabels labels) {
    List<Attribute> attributes = readHeader(rows);
    long dataLine = rows.line;
    RowSample lines =
        RowSample.read(rows, new Dialect('\n', "%", Dialect.Quoting.NONE), dataLine + 1);
    String first = lines.size() == 0 ? "" : lines.get(0).cell(0);
    char delimiter = first.contains(",") || first.startsWith("{") || first.isEmpty() ? ',' : ' ';
    Dialect dialect = new Dialect(delimiter, "%", Dialect.Quoting.BACKSLASH);
    TableSchema.Placement placement =
        place(
            rows,
            attributes.stream().map(Attribute::name).toList(),
            attributes.stream().map(Attribute::kind).toList(),
            new RowSample(List.of()),
            new TextRowCopier(rows, dialect, 1, dataLine, "arff"),
            first.startsWith("{"));
    rows.rewind();
    rows.use(dialect);
    rows.release();
    rows.skipTo(dataLine + 1);
    new Body(rows, attributes, placement).read(labels);
  }

  private static List<Attribute> readHeader(RowCursor rows) {
    rows.use(new Dialect('\n', Dialect.COMMENTS, Dialect.Quoting.NONE));
    List<Attribute> attributes = new ArrayList<>();
    while (rows.next()) {
      String line = rows.rawText();
      String lower = line.toLowerCase(Locale.ROOT);
      if (lower.startsWith("@data") && attributes.size() > 1) {
        return attributes;
      }
      Matcher attribute = ATTRIBUTE.matcher(line);
      if (attribute.matches()) {
        attributes.add(attribute(unquote(attribute.group(1)), attribute.group(2), rows));
      } else if (!lower.startsWith("@relation")) {
        throw rows.error(
            MessageText.quote(line) + " does not belong here",
            "write '@attribute NAME TYPE' for each feature and the label, and then '@data'");
      }
    }
    throw rows.error("the file ends before '@data'", "copy or download it again");
  }

  private static Attribute attribute(String name, String type, RowCursor rows) {
    if (type.startsWith("{")) {
      List<String> values = new ArrayList<>();
      Matcher value = NOMINAL.matcher(type.substring(1));
      while (value.find()) {
        values.add(unquote(value.group(1)));
        if (value.group().endsWith("}")) {
          return new Attribute(name, FeatureColumn.Kind.DECLARED_TEXT, values);
        }
      }
      throw rows.error(
          "the values of " + MessageText.quote(name) + " have no closing brace",
          "list them on one line, as in {yes,no}");
    }
    return switch (type.toLowerCase(Locale.ROOT).split("[^a-z]", 2)[0]) {
      case "numeric", "real", "integer" ->
          new Attribute(name, FeatureColumn.Kind.NUMBERS, List.of());
      case "string", "date" -> new Attribute(name, FeatureColumn.Kind.UNKNOWN, List.of());
      default ->
          throw rows.error(
              "the type " + MessageText.quote(type) + " is not read",
              "use numeric, string, date or a list of values");
    };
  }

  private static String unquote(String text) {
    String bare = text.strip();
    boolean quoted =
        bare.length() > 1
            && "'\"".indexOf(bare.charAt(0)) >= 0
            && bare.endsWith(bare.substring(0, 1));
    return RowCursor.normalize(
        quoted ? bare.substring(1, bare.length() - 1).replaceAll("\\\\(.)", "$1") : bare);
  }

  /** The rows of one file. */
  private final class Body {
    private final RowCursor rows;
    private final List<Attribute> attributes;
    private final TableSchema.Placement placement;
    private final int[] columnOf;
    private final int[] places;
    private final double[] values;
    private int count;

    Body(RowCursor rows, List<Attribute> attributes, TableSchema.Placement placement) {
      this.rows = rows;
      this.attributes = attributes;
      this.placement = placement;
      this.columnOf = new int[attributes.size()];
      this.places = new int[attributes.size()];
      this.values = new double[attributes.size()];
      Arrays.fill(columnOf, -1);
      for (int c = 0; c < placement.cells().length; c++) {
        columnOf[placement.cells()[c]] = c;
      }
    }

    void read(RowLabels labels) {
      while (rows.next()) {
        count = 0;
        boolean braces = rows.bytes[rows.starts[0]] == '{' && rows.rawText().startsWith("{");
        if (labels.add(rows, braces ? readSparse() : readDense())) {
          SparseCellMatrix.sort(places, values, count);
          cells().addRow(places, values, count);
        }
      }
    }

    /** Reads the features and returns the label. */
    private String readDense() {
      int cells = rows.count;
      while (cells > attributes.size() && rows.isEmpty(cells - 1)) {
        cells--;
      }
      if (cells != attributes.size()) {
        throw rows.error(
            "this row has "
                + MessageText.count(cells, "cell")
                + " for "
                + MessageText.count(attributes.size(), "attribute"),
            "write one value for each, with ? where it is unknown, and no instance weight");
      }
      for (int cell : placement.cells()) {
        add(cell, rows.text(cell));
      }
      return hasKey()
          ? declared(placement.label(), rows.text(placement.label()))
          : RowLabels.NO_KEY;
    }

    private String readSparse() {
      String text = rows.rawText().substring(1);
      String label = hasKey() ? attributes.get(placement.label()).omitted() : RowLabels.NO_KEY;
      BitSet given = new BitSet();
      Matcher entry = ENTRY.matcher(text);
      int end = 0;
      while (entry.find() && Integer.parseInt(entry.group(1)) < attributes.size()) {
        int attribute = Integer.parseInt(entry.group(1));
        if (given.get(attribute)) {
          throw rows.error("this row gives the index " + attribute + " twice", "keep one value");
        }
        given.set(attribute);
        String value = unquote(entry.group(2));
        label = attribute == placement.label() ? declared(attribute, value) : label;
        add(attribute, value);
        end = entry.end();
      }
      if (!(end == text.length() && text.endsWith("}")) && !text.strip().equals("}")) {
        throw rows.error(
            "this sparse row is malformed at " + MessageText.quote(text.substring(end)),
            "write {index value, ...} with indices from 0 to " + (attributes.size() - 1));
      }
      for (int a = 0; cells() instanceof DenseCellMatrix && a < attributes.size(); a++) {
        if (!given.get(a)) {
          add(a, attributes.get(a).omitted());
        }
      }
      return label;
    }

    private boolean hasKey() {
      return placement.label() != KeyColumn.NONE;
    }

    private void add(int attribute, String text) {
      int column = columnOf[attribute];
      boolean implied =
          cells() instanceof SparseCellMatrix && text.equals(attributes.get(attribute).omitted());
      if (column >= 0 && !implied) {
        places[count] = column;
        values[count++] = columns().get(column).read(declared(attribute, text), rows);
      }
    }

    private String declared(int index, String text) {
      Attribute attribute = attributes.get(index);
      if (!attribute.values().isEmpty()
          && !MissingValue.is(text)
          && !attribute.values().contains(text)) {
        throw rows.error(
            MessageText.quote(text) + " is not a value of " + MessageText.quote(attribute.name()),
            "use one of " + MessageText.list(attribute.values()) + ", or declare it");
      }
      return text;
    }
  }
}
