package dev.biwolfe.cli.layers;

import dev.biwolfe.cli.output.ParallelText;
import dev.biwolfe.formats.CsvWriter;
import dev.biwolfe.multilayer.HeldOut;
import dev.biwolfe.multilayer.Labels;
import dev.biwolfe.multilayer.Prediction;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/** Writes each node's class, and its probabilities. */
record PredictionFiles(
    Prediction prediction, List<String> nodeIds, List<String> classes, ParallelText text) {
  static final String PREDICTIONS = "predictions.csv";
  static final String PROBABILITIES = "probabilities.csv";
  static final String HELD_OUT = "held-out.csv";

  void writeClasses(Writer out) throws IOException {
    // Printing a double takes longer than all the rest of a row.
    String[] thousandths = new String[1001];
    Arrays.setAll(thousandths, k -> BigDecimal.valueOf(k, 3).stripTrailingZeros().toPlainString());
    new CsvWriter(out).row("node", "label", "confidence");
    text.writeRows(
        nodeIds.size(),
        (node, csv) -> {
          int label = prediction.classOf(node);
          csv.text(nodeIds.get(node))
              .text(label == Labels.NONE ? "" : classes.get(label))
              .text(thousandths[(int) Math.round(1000 * prediction.confidence(node))])
              .endRow();
        },
        out);
  }

  /** Writes seven digits or so of each, so that even tiny ones still order the nodes. */
  void writeProbabilities(Writer out) throws IOException {
    new CsvWriter(out).text("node").row(classes.toArray(new String[0]));
    text.writeRows(
        nodeIds.size(),
        (node, csv) -> {
          csv.text(nodeIds.get(node));
          for (int label = 0; label < classes.size(); label++) {
            csv.text(Float.toString((float) prediction.probability(node, label)));
          }
          csv.endRow();
        },
        out);
  }

  /** Writes each held-out node's true class, and the probabilities that its fold gave it. */
  void writeHeldOut(HeldOut rows, Writer out) throws IOException {
    new CsvWriter(out).text("node").text("label").row(classes.toArray(new String[0]));
    text.writeRows(
        rows.size(),
        (row, csv) -> {
          csv.text(nodeIds.get(rows.node(row))).text(classes.get(rows.label(row)));
          for (int label = 0; label < classes.size(); label++) {
            csv.text(Float.toString((float) rows.probability(row, label)));
          }
          csv.endRow();
        },
        out);
  }
}
