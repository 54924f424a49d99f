package dev.biwolfe.distill.internal.sampling;

import static dev.biwolfe.internal.arguments.Arguments.require;

import dev.biwolfe.distill.internal.encoding.LabelledRows;
import dev.biwolfe.distill.internal.encoding.SampleEncoder;
import dev.biwolfe.distill.internal.policy.DistillPolicy;
import dev.biwolfe.distill.internal.settings.DistillSettings;
import dev.biwolfe.internal.switches.Switches;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Which rows may be selected, and which are used for validation.
 *
 * @param candidates rows of the training samples, rising
 * @param source the samples that validate, which may be the training samples
 * @param validation rows of the source
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
public record ValidationSplit(int[] candidates, LabelledRows source, int[] validation) {

  public static ValidationSplit of(
      LabelledRows training, SampleEncoder encoder, DistillSettings settings, Switches switches) {
    int rows = training.rows();
    require(
        settings.budget <= rows,
        "the budget of " + settings.budget + " is more than the " + rows + " training rows");
    LabelledRows given = settings.validation;
    if (given != null) {
      int[] scorable = encoder.scorableRows(given);
      require(scorable.length > 0, "no validation row has a class that the training rows have");
      return new ValidationSplit(IntStream.range(0, rows).toArray(), given, scorable);
    }
    Strata strata = new Strata(training.loss(), rows, training::target);
    int heldOut =
        switches.cap(
            DistillPolicy.CAPPED_VALIDATION, (int) Math.ceil(DistillPolicy.HELD_OUT_SHARE * rows));
    int kept = Math.max(rows - heldOut, Math.max(settings.budget, strata.classCount()));
    require(
        kept < rows,
        settings.budget == rows
            ? "a budget of every row leaves none to validate on; lower it, or give validation rows"
            : "each class has one row, so none can be held out; give validation rows");
    int[] candidates = strata.sample(kept, settings.random(DistillSettings.Purpose.SPLIT));
    BitSet rest = new BitSet(rows);
    rest.set(0, rows);
    for (int row : candidates) {
      rest.clear(row);
    }
    return new ValidationSplit(candidates, training, rest.stream().toArray());
  }
}
