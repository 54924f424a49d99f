package dev.biwolfe.spark;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.biwolfe.formats.InputException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * A model as it is stored: a folder with one line of JSON in {@code metadata}, as a Pipeline
 * expects it, and a DataFrame in {@code data}.
 *
 * @param fields all that is not in the DataFrame
 */
record SavedModel(JsonNode fields, Dataset<Row> data) {
  /** Raise it when an older release could no longer read what is written. */
  private static final int FORMAT = 1;

  private static final ObjectMapper JSON = new ObjectMapper();

  static MLWriter writer(Model<?> model, Map<String, Object> fields, Dataset<Row> data) {
    return new MLWriter() {
      @Override
      public void saveImpl(String path) {
        ObjectNode root = JSON.valueToTree(new TreeMap<>(fields));
        root.put("biwolfeFormat", FORMAT)
            .put("class", model.getClass().getName())
            .put("uid", model.uid())
            .put("timestamp", System.currentTimeMillis())
            .put("sparkVersion", sparkSession().version());
        root.putObject("paramMap");
        root.putObject("defaultParamMap");
        // The metadata come last, so that a model that has them is whole.
        data.write().parquet(path + "/data");
        sparkSession()
            .createDataset(List.of(root.toString()), Encoders.STRING())
            .coalesce(1)
            .write()
            .text(path + "/metadata");
      }
    };
  }

  static <M> MLReader<M> reader(Class<M> type, Function<SavedModel, M> restore) {
    return new MLReader<>() {
      @Override
      public M load(String path) {
        SparkSession spark = sparkSession();
        JsonNode fields = parse(spark.read().textFile(path + "/metadata").first(), path);
        if (!fields.path("class").asText().equals(type.getName())) {
          throw new InputException(
              path,
              0,
              "it holds a " + fields.path("class").asText() + ", not a " + type.getSimpleName(),
              "load it with that class");
        }
        if (fields.path("biwolfeFormat").asInt() != FORMAT) {
          throw new InputException(
              path,
              0,
              "it has format "
                  + fields.path("biwolfeFormat")
                  + ", and this biwolfe reads "
                  + FORMAT,
              "use the biwolfe that saved it, or a newer one");
        }
        return restore.apply(new SavedModel(fields, spark.read().parquet(path + "/data")));
      }
    };
  }

  private static JsonNode parse(String line, String path) {
    try {
      return JSON.readTree(line);
    } catch (JsonProcessingException damaged) {
      throw new InputException(
          path,
          0,
          "its metadata are damaged (" + damaged.getOriginalMessage() + ")",
          "save the model again");
    }
  }

  /** Returns what only the model that a fit has returned still has. */
  static <T> T ofFit(@Nullable T account, String what) {
    if (account == null) {
      throw new IllegalStateException("a loaded model has no " + what + ", which is not saved");
    }
    return account;
  }

  String text(String name) {
    return fields.required(name).asText();
  }

  List<String> texts(String name) {
    return List.of(JSON.convertValue(fields.required(name), String[].class));
  }

  double[] numbers(String name) {
    return JSON.convertValue(fields.required(name), double[].class);
  }
}
