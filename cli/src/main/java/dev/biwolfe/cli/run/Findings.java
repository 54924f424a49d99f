package dev.biwolfe.cli.run;

import dev.biwolfe.cli.report.LineChart;
import dev.biwolfe.cli.report.Section;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a command adds to result.json, the summary and the report, in the order of the calls. Values
 * are what {@link dev.biwolfe.cli.json.JsonWriter} takes.
 */
public final class Findings {
  // A signal's thread may write a checkpoint while the command adds to these three.
  final Map<String, Object> data = Collections.synchronizedMap(new LinkedHashMap<>());
  final Map<String, Object> settings = Collections.synchronizedMap(new LinkedHashMap<>());
  final Map<String, Object> fields = Collections.synchronizedMap(new LinkedHashMap<>());
  final Map<String, String> headlines = new LinkedHashMap<>();
  final List<Section> summary = new ArrayList<>();
  final List<Section> report = new ArrayList<>();
  final Map<LineChart, String> charts = new LinkedHashMap<>();
  final List<String> solverNotes = new ArrayList<>();
  String title = "";
  volatile Optional<String> atIterationLimit = Optional.empty();

  Findings() {}

  /** Sets the report's title, such as "The layers of graph.csv". */
  public Findings title(String title) {
    this.title = title;
    return this;
  }

  /** Sets the sentence on a run that took all its steps, for a command where that is no fault. */
  public Findings atIterationLimit(String remark) {
    atIterationLimit = Optional.of(remark);
    return this;
  }

  /** Adds a line under the solver's facts. */
  public Findings solverNote(String note) {
    solverNotes.add(note);
    return this;
  }

  /** Adds a member of {@code data}, such as the number of nodes. */
  public Findings data(String key, Object value) {
    data.put(key, value);
    return this;
  }

  /** Adds a member of {@code settings}, named like its flag, such as {@code inner_init}. */
  public Findings setting(String key, Object value) {
    settings.put(key, value);
    return this;
  }

  /** Adds a member of result.json itself, such as {@code test_accuracy}. */
  public Findings field(String key, Object value) {
    fields.put(key, value);
    return this;
  }

  /** Adds a large figure to the top of the report. Two or three are enough. */
  public Findings headline(String name, String value) {
    headlines.put(name, value);
    return this;
  }

  /** Adds a section to both the summary and the report. */
  public Findings show(Section section) {
    return summaryOnly(section).reportOnly(section);
  }

  /** Adds a section to the summary, such as the first lines of a long table. */
  public Findings summaryOnly(Section section) {
    summary.add(section);
    return this;
  }

  /** Adds a section to the report, where a long one scrolls. */
  public Findings reportOnly(Section section) {
    report.add(section);
    return this;
  }

  /** Adds a chart to the report, after the sections. */
  public Findings chart(LineChart chart, String note) {
    charts.put(chart, note);
    return this;
  }

  static Map<String, Object> copy(Map<String, Object> members) {
    synchronized (members) {
      return new LinkedHashMap<>(members);
    }
  }
}
