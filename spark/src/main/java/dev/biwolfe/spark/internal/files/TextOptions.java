package dev.biwolfe.spark.internal.files;

import java.util.Optional;

/** What the flags say of text files. Whatever they leave open is found from the first line. */
public record TextOptions(
    Optional<String> delimiter, Optional<Boolean> header, Optional<String> comment) {}
