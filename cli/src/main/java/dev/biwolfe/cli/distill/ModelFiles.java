package dev.biwolfe.cli.distill;

import dev.biwolfe.cli.distill.RunTables.Rows;
import dev.biwolfe.distill.LinearModel;
import dev.biwolfe.formats.CsvWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Writes the model of the selected rows, and its predictions. */
record ModelFiles(LinearModel model, Target target) {
  static final String MODEL = "model.csv";
  static final String PREDICTIONS = "predictions.csv";

  void writeModel(Writer out, List<String> featureNames) throws IOException {
    CsvWriter csv = new CsvWriter(out).text("feature");
    for (String score :
        target instanceof Target.Classes classes ? classes.names() : List.of("coefficient")) {
      csv.text(score);
    }
    csv.endRow();
    for (int feature = -1; feature < model.features(); feature++) {
      csv.text(feature < 0 ? "(intercept)" : featureNames.get(feature));
      for (int score = 0; score < model.scores(); score++) {
        csv.number(feature < 0 ? model.intercept(score) : model.coefficient(feature, score));
      }
      csv.endRow();
    }
  }

  void writePredictions(Writer out, Rows test) throws IOException {
    double[] predictions = model.predict(test.features());
    CsvWriter csv = new CsvWriter(out);
    csv.row("row", "prediction");
    for (int row = 0; row < predictions.length; row++) {
      csv.number((long) test.rowNumber(row));
      if (target instanceof Target.Classes classes) {
        csv.text(classes.names().get((int) predictions[row]));
      } else {
        csv.number(predictions[row]);
      }
      csv.endRow();
    }
  }
}
