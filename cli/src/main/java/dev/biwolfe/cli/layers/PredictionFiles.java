package dev.biwolfe.cli.layers;

import dev.biwolfe.formats.CsvWriter;
import dev.biwolfe.multilayer.Labels;
import dev.biwolfe.multilayer.Prediction;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/** Writes each node's class, and its probabilities. */
record PredictionFiles(Prediction prediction, List<String> nodeIds, List<String> classes) {
  static final String PREDICTIONS = "predictions.csv";
  static final String PROBABILITIES = "probabilities.csv";

  void writeClasses(Writer out) throws IOException {
    // Printing a double takes longer than all the rest of a row.
    String[] thousandths = new String[1001];
    Arrays.setAll(thousandths, k -> BigDecimal.valueOf(k, 3).stripTrailingZeros().toPlainString());
    CsvWriter csv = new CsvWriter(out);
    csv.row("node", "label", "confidence");
    for (int node = 0; node < nodeIds.size(); node++) {
      int label = prediction.classOf(node);
      csv.text(nodeIds.get(node))
          .text(label == Labels.NONE ? "" : classes.get(label))
          .text(thousandths[(int) Math.round(1000 * prediction.confidence(node))])
          .endRow();
    }
  }

  /** Writes seven digits or so of each, so that even tiny ones still order the nodes. */
  void writeProbabilities(Writer out) throws IOException {
    CsvWriter csv = new CsvWriter(out);
    csv.text("node");
    for (String name : classes) {
      csv.text(name);
    }
    csv.endRow();
    for (int node = 0; node < nodeIds.size(); node++) {
      csv.text(nodeIds.get(node));
      for (int label = 0; label < classes.size(); label++) {
        csv.text(Float.toString((float) prediction.probability(node, label)));
      }
      csv.endRow();
    }
  }
}
