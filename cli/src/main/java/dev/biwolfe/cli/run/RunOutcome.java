package dev.biwolfe.cli.run;

import dev.biwolfe.cli.json.JsonWriter;
import dev.biwolfe.cli.output.ParallelText;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.solver.Result;
import dev.biwolfe.solver.Status;
import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Everything that a run has to tell, and the two files that tell it to programs.
 *
 * @param status the solver's status, unless the command was cut short after the solver had ended
 * @param arguments the command line, without the program's name
 * @param seconds the time of each phase
 */
record RunOutcome(
    Result result,
    Status status,
    PointFormat format,
    Backend backend,
    Findings findings,
    Map<String, Object> settings,
    List<String> arguments,
    Map<String, Double> seconds,
    List<String> warnings) {

  /** Rises only if a member is removed or changes its meaning. New members keep the number. */
  static final int FORMAT = 1;

  static final String RESULT = "result.json";
  static final String CHECKPOINT = "checkpoint.json";
  static final String TRACE = "trace.csv";
  static final String REPORT = "report.html";

  private static final String RESUME = "to go on from here, give --start this run's folder.";

  /**
   * Returns why the run ended and what to try: the solver's sentence, unless a flag is the remedy.
   */
  String explanation() {
    return switch (status) {
      case CONVERGED, STALLED -> result.explanation();
      case MAX_ITERATIONS ->
          findings
              .atIterationLimit
              .filter(remark -> result.iterations() > 0)
              .orElseGet(result::explanation);
      case TIME_LIMIT -> "The time was up; " + RESUME;
      case INTERRUPTED -> "The run was stopped; " + RESUME;
    };
  }

  /** Writes result.json or a checkpoint, with the long arrays last. */
  void writeJson(Writer out) throws IOException {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("format", FORMAT);
    json.put("status", status.label());
    json.put("explanation", explanation());
    json.put("backend", backend.name());
    json.put("backend_description", backend.description());
    json.put("iterations", result.iterations());
    json.put("evaluations", result.evaluations());
    json.put("inner_steps", result.innerSteps());
    json.put("objective", result.objective());
    json.put("gap", result.gap());
    json.put("verified_gap", result.verifiedGap().orElse(Double.NaN));
    json.putAll(Findings.copy(findings.fields));
    json.put("warnings", warnings);
    json.put("data", Findings.copy(findings.data));
    json.put("seconds", seconds);
    json.put("settings", settings);
    json.put("arguments", arguments);
    json.put("point", format.write(result.point()));
    json.put("gradient", format.write(result.gradient()));
    JsonWriter.write(json, out, new ParallelText(backend.threads()));
  }

  /** Writes trace.csv. It holds only numbers and fixed words, so nothing needs quoting. */
  void writeTrace(Writer out) throws IOException {
    out.write("iteration,objective,gap,step_kind,step_size,active_set,seconds\n");
    for (var row : result.trace()) {
      out.write(
          String.join(
              ",",
              Integer.toString(row.iteration()),
              Double.toString(row.objective()),
              Double.toString(row.gap()),
              row.stepKind().label(),
              Double.toString(row.stepSize()),
              Integer.toString(row.activeSetSize()),
              Double.toString(row.seconds())));
      out.write('\n');
    }
  }
}
