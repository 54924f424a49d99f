package dev.biwolfe.cli.run;

import static java.util.stream.Collectors.joining;

import dev.biwolfe.cli.report.HtmlReport;
import dev.biwolfe.cli.report.LineChart;
import dev.biwolfe.cli.report.Numbers;
import dev.biwolfe.cli.report.PlainText;
import dev.biwolfe.cli.report.Section;
import dev.biwolfe.solver.Result;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** An outcome for people: the summary and report.html. */
record Presentation(RunOutcome outcome) {
  String summary() {
    List<Section> sections = new ArrayList<>(outcome.findings().summary);
    sections.add(solverFacts());
    return PlainText.render(sections);
  }

  String report() {
    Findings findings = outcome.findings();
    Result result = outcome.result();
    Map<String, String> headlines = new LinkedHashMap<>(findings.headlines);
    headlines.put("Status", outcome.status().label());
    headlines.put("Gap", Numbers.brief(result.gap()));
    HtmlReport page = new HtmlReport(findings.title, work()).headlines(headlines);
    outcome.warnings().forEach(page::warning);
    findings.report.forEach(page::add);
    findings.charts.forEach(page::add);

    double[] gaps = result.trace().stream().mapToDouble(row -> row.gap()).toArray();
    double[] objectives = result.trace().stream().mapToDouble(row -> row.objective()).toArray();
    page.heading("Convergence")
        .add(
            LineChart.logarithmic("Frank-Wolfe gap").add("gap", gaps),
            "Log scale. The gap is 0 at a stationary point; a 0 is drawn at the foot of the axis.")
        .add(
            LineChart.linear("Objective").add("objective", objectives),
            "The upper-level loss, which the solver lowers.");
    if (result.iterations() > 0) {
      page.timeline(
          "Kinds of step",
          result.trace().stream().skip(1).map(row -> row.stepKind().label()).toList(),
          "From the first step to the last. fw moves towards a vertex, away moves off one, and"
              + " pairwise shifts weight between two; drop removes a vertex, and swap replaces one."
              + " model goes to the minimum of a quadratic model.");
    }

    Map<String, String> settings = new LinkedHashMap<>();
    outcome.settings().forEach((key, value) -> settings.put(key.replace('_', ' '), text(value)));
    page.heading("This run")
        .add(solverFacts())
        .add(new Section.Facts("Settings", settings, List.of()));
    if (outcome.arguments().isEmpty()) {
      return page.render();
    }
    return page.command(
            "Repeat it",
            outcome.arguments().stream()
                .map(Presentation::quoted)
                .collect(joining(" ", "biwolfe ", "")),
            "Paths are as they were given, so run it in the same folder.")
        .render();
  }

  private String work() {
    double seconds = outcome.seconds().values().stream().mapToDouble(s -> s).sum();
    return Numbers.count(outcome.result().iterations(), "iteration")
        + " on the "
        + outcome.backend().name()
        + " backend, "
        + Numbers.duration(seconds)
        + " in all";
  }

  private Section solverFacts() {
    Result result = outcome.result();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "status",
        outcome.status().label()
            + " after "
            + Numbers.count(result.iterations(), "iteration")
            + " and "
            + Numbers.count(result.evaluations(), "evaluation"));
    facts.put("objective", Numbers.brief(result.objective()));
    String verified =
        result.verifiedGap().isPresent()
            ? " (verified: " + Numbers.brief(result.verifiedGap().getAsDouble()) + ")"
            : "";
    facts.put("gap", Numbers.brief(result.gap()) + verified);
    facts.put("backend", outcome.backend().name() + " (" + outcome.backend().description() + ")");
    facts.put(
        "time",
        outcome.seconds().entrySet().stream()
            .map(phase -> phase.getKey() + " " + Numbers.duration(phase.getValue()))
            .collect(joining(", ")));
    return new Section.Facts(
        "Solver",
        facts,
        Stream.concat(Stream.of(outcome.explanation()), outcome.findings().solverNotes.stream())
            .toList());
  }

  private static String text(Object value) {
    return value instanceof Double number ? Numbers.brief(number) : value.toString();
  }

  /** Quotes an argument for a POSIX shell, if it needs that. */
  private static String quoted(String argument) {
    return argument.matches("[\\w@%+=:,./-]+")
        ? argument
        : "'" + argument.replace("'", "'\\''") + "'";
  }
}
