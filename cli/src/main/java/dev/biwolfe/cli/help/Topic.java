package dev.biwolfe.cli.help;

/** What a flag is for. The help lists the topics in this order. */
public enum Topic {
  ESSENTIAL("Most runs need only these"),
  DATA("Labels and validation"),
  MODEL("The model"),
  READING("Reading files (what is not given is found from the file)"),
  RUN("Starting and stopping"),
  METHOD("The outer method"),
  HYPERGRADIENT("The hypergradient"),
  HARDWARE("Hardware"),
  OUTPUT("Output");

  private final String heading;

  Topic(String heading) {
    this.heading = heading;
  }

  String heading() {
    return heading;
  }
}
