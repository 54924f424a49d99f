package dev.biwolfe.cli.layers;

import dev.biwolfe.multilayer.Labels;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Features that are a class's random centre plus standard normal noise.
 *
 * @param signal the distance of each centre from the origin
 */
record FeatureSample(int columns, double signal) {
  static final String FILE = "features.csv";

  void write(Writer out, Labels truth, long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed).split();
    double[][] centres = new double[truth.classes()][];
    Arrays.setAll(centres, label -> centre(random));
    StringBuilder line = new StringBuilder("node");
    for (int column = 1; column <= columns; column++) {
      line.append(",x").append(column);
    }
    for (int node = 0; node < truth.nodes(); node++) {
      out.append(line.append('\n'));
      line.setLength(0);
      line.append(node);
      for (double mean : centres[truth.classOf(node)]) {
        GraphSample.appendDecimal(line.append(','), mean + random.nextGaussian());
      }
    }
    out.append(line.append('\n'));
  }

  private double[] centre(SplittableRandom random) {
    double[] direction = new double[columns];
    Arrays.setAll(direction, column -> random.nextGaussian());
    double length = Math.sqrt(Arrays.stream(direction).map(x -> x * x).sum());
    return Arrays.stream(direction).map(x -> signal * x / length).toArray();
  }
}
