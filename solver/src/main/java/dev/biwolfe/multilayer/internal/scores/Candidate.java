package dev.biwolfe.multilayer.internal.scores;

import java.util.Optional;
import java.util.function.Supplier;

/**
 * A score that joins the blend only if it helps.
 *
 * @param trial a cheap stand-in, if the whole fit is costly
 */
public record Candidate(String name, Optional<Supplier<Score>> trial, Supplier<Score> whole) {}
