package dev.biwolfe.formats.internal.text;

import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.user.ReadNotes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Chooses among the readings that a file allows, by the evidence for each.
 *
 * <p>A clear winner is taken and noted. A narrow one is taken with a warning that says how to get
 * the runner-up. A tie is refused. A reading that is ruled out is never taken, and never advised.
 */
public final class Guess<T> {
  private static final int CLEAR_LEAD = Evidence.FAIR.points;

  /** One way to read the file. */
  public static final class Reading<T> {
    private final T value;
    private final String meaning;
    private final String remedy;
    private int points;
    private boolean possible = true;
    private boolean noted = true;

    private Reading(T value, String meaning, String remedy) {
      this.value = value;
      this.meaning = meaning;
      this.remedy = remedy;
    }

    public Reading<T> add(Evidence evidence) {
      return addIf(true, evidence);
    }

    public Reading<T> addIf(boolean fact, Evidence evidence) {
      points += fact ? evidence.points : 0;
      return this;
    }

    public Reading<T> subtractIf(boolean fact, Evidence evidence) {
      points -= fact ? evidence.points : 0;
      return this;
    }

    public Reading<T> ruleOutIf(boolean fact) {
      possible &= !fact;
      return this;
    }

    /** Leaves out the note where a clear win tells the user nothing. */
    public Reading<T> obviousIf(boolean obvious) {
      noted = !obvious;
      return this;
    }
  }

  private final SourceFile source;
  private final ReadNotes notes;
  private final List<Reading<T>> readings = new ArrayList<>();

  public Guess(SourceFile source, ReadNotes notes) {
    this.source = source;
    this.notes = notes;
  }

  /**
   * Adds a reading.
   *
   * @param meaning what it takes for what, as in "'id' for the nodes"
   * @param remedy how the user asks for it, as in "pass --node-column id"
   */
  public Reading<T> offer(T value, String meaning, String remedy) {
    Reading<T> reading = new Reading<>(value, meaning, remedy);
    readings.add(reading);
    return reading;
  }

  /**
   * Returns the winner, or nothing if every reading is ruled out.
   *
   * @throws InputException at a tie
   */
  public Optional<T> choose() {
    List<Reading<T>> ranked = new ArrayList<>(readings);
    ranked.removeIf(reading -> !reading.possible);
    ranked.sort((one, other) -> other.points - one.points);
    if (ranked.isEmpty()) {
      return Optional.empty();
    }
    Reading<T> best = ranked.get(0);
    if (ranked.size() > 1 && best.points - ranked.get(1).points < CLEAR_LEAD) {
      Reading<T> next = ranked.get(1);
      if (best.points == next.points) {
        throw source.error(
            0,
            "it is not clear whether to take " + best.meaning + " or " + next.meaning,
            best.remedy + ", or " + next.remedy);
      }
      notes.warn(
          source.fileName(),
          "took " + best.meaning + "; to take " + next.meaning + ", " + next.remedy);
    } else if (best.noted) {
      notes.add(source.fileName(), "took " + best.meaning);
    }
    return Optional.of(best.value);
  }
}
