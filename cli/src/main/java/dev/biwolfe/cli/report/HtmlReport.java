package dev.biwolfe.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * One HTML file with no script, which loads nothing. Its parts appear in the order of the calls.
 */
public final class HtmlReport {
  /** A section with more rows than this scrolls. */
  private static final int LONG = 16;

  /** More facts than this go in two columns, where there is room. */
  private static final int MANY = 12;

  private final String title;
  private final Markup body = new Markup();
  private boolean inGrid;

  /** Starts a report. */
  public HtmlReport(String title, String subtitle) {
    this.title = title;
    body.add("<header><p class='brand'>biwolfe</p><h1>%s</h1><p>%s</p></header>", title, subtitle);
  }

  /** Adds a row of large figures. */
  public HtmlReport headlines(Map<String, String> figures) {
    fullWidth().add("<dl class='headlines'>");
    figures.forEach((name, value) -> body.add("<div><dt>%s</dt><dd>%s</dd></div>", name, value));
    body.add("</dl>");
    return this;
  }

  /** Adds a warning. */
  public HtmlReport warning(String text) {
    fullWidth().add("<p class='warning'><b>Warning:</b> %s</p>", text);
    return this;
  }

  /** Starts a new group of cards. */
  public HtmlReport heading(String text) {
    fullWidth().add("<h2>%s</h2>", text);
    return this;
  }

  /** Adds a section as a card. */
  public HtmlReport add(Section section) {
    Markup content = new Markup();
    int rows = 0;
    boolean wide = false;
    if (section instanceof Section.Facts facts) {
      content.add("<dl class='%s'>", facts.facts().size() > MANY ? "facts many" : "facts");
      facts.facts().forEach((name, value) -> content.add("<dt>%s</dt><dd>%s</dd>", name, value));
      content.add("</dl>");
    } else if (section instanceof Section.Bars bars) {
      rows = bars.bars().size();
      drawBars(content, bars.bars());
    } else if (section instanceof Section.Table table) {
      rows = table.rows().size();
      wide = table.header().size() > 5;
      drawTable(content, table);
    }
    Markup framed =
        new Markup().add("<div class='%s'>%s</div>", rows > LONG ? "pane long" : "pane", content);
    return card(section.title(), framed, section.notes(), wide);
  }

  /** Adds a chart as a card. */
  public HtmlReport add(LineChart chart, String note) {
    return card(chart.title(), chart.inline(), List.of(note), false);
  }

  /** Adds a strip with one coloured cell for each event in turn, and the count of each kind. */
  public HtmlReport timeline(String heading, List<String> events, String note) {
    List<String> kinds = events.stream().distinct().toList();
    Markup content = new Markup();
    content.add(
        "<svg class='strip' viewBox='0 0 %d 1' preserveAspectRatio='none' role='img'"
            + " aria-label='%s'>",
        Math.max(1, events.size()), heading);
    for (int start = 0, end = 0; start < events.size(); start = end) {
      String kind = events.get(start);
      while (end < events.size() && events.get(end).equals(kind)) {
        end++;
      }
      content.add(
          "<rect x='%d' width='%d' height='1' fill='%s'/>",
          start, end - start, Palette.colour(kinds.indexOf(kind)));
    }
    content.add("</svg><ul class='legend'>");
    for (String kind : kinds) {
      content.add(
          "<li><i style='background:%s'></i>%s <b>%s</b></li>",
          Palette.colour(kinds.indexOf(kind)),
          kind,
          Numbers.count(Collections.frequency(events, kind)));
    }
    return card(heading, content.add("</ul>"), List.of(note), true);
  }

  /** Adds a command that one click selects. */
  public HtmlReport command(String heading, String command, String note) {
    return card(
        heading, new Markup().add("<pre><code>%s</code></pre>", command), List.of(note), true);
  }

  /** Returns the whole page. */
  public String render() {
    return new Markup()
        .add("<!DOCTYPE html>")
        .add("<html lang='en'><head><meta charset='utf-8'>")
        .add("<meta name='viewport' content='width=device-width, initial-scale=1'>")
        .add(
            "<meta http-equiv='Content-Security-Policy'"
                + " content=\"default-src 'none'; style-src 'unsafe-inline'; img-src data:\">")
        .add("<link rel='icon' href='data:,'><title>%s - biwolfe</title>", title)
        .add("<style>%s</style></head>", styleSheet())
        .add("<body><main>%s</main></body></html>", fullWidth())
        .toString();
  }

  private HtmlReport card(String heading, Markup content, List<String> notes, boolean wide) {
    if (!inGrid) {
      body.add("<div class='cards'>");
      inGrid = true;
    }
    body.add("<section class='%s'><h3>%s</h3>%s", wide ? "card wide" : "card", heading, content);
    notes.forEach(note -> body.add("<p class='note'>%s</p>", note));
    body.add("</section>");
    return this;
  }

  private Markup fullWidth() {
    if (inGrid) {
      body.add("</div>");
      inGrid = false;
    }
    return body;
  }

  private static void drawBars(Markup content, List<Section.Bar> bars) {
    content.add("<div class='bars'>");
    for (Section.Bar bar : bars) {
      content.add(
          "<span>%s</span><span class='track'><i style='width:%.1f%%'></i></span><b>%s</b>",
          bar.label(), 100 * Math.max(0, Math.min(1, bar.value())), Numbers.fixed(bar.value()));
    }
    content.add("</div>");
  }

  private static void drawTable(Markup content, Section.Table table) {
    List<String> styles =
        IntStream.range(0, table.header().size())
            .mapToObj(column -> table.isNumeric(column) ? "number" : "text")
            .toList();
    content.add("<table><thead><tr>");
    for (int column = 0; column < styles.size(); column++) {
      content.add("<th class='%s'>%s</th>", styles.get(column), table.header().get(column));
    }
    content.add("</tr></thead><tbody>");
    for (List<String> row : table.rows()) {
      content.add("<tr>");
      for (int column = 0; column < styles.size(); column++) {
        content.add("<td class='%s'>%s</td>", styles.get(column), row.get(column));
      }
      content.add("</tr>");
    }
    content.add("</tbody></table>");
  }

  private static Markup styleSheet() {
    try (InputStream css = HtmlReport.class.getResourceAsStream("report.css")) {
      return Markup.trusted(new String(Objects.requireNonNull(css).readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
