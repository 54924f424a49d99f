package dev.biwolfe.cli.run;

import dev.biwolfe.cli.output.OutputFolder;
import org.jspecify.annotations.Nullable;

/**
 * What Ctrl-C does. Before the solve it quits. During the solve it saves a checkpoint and asks the
 * solver to stop, and a second one quits.
 */
final class Interruption implements AutoCloseable {
  private static final int EXIT_INTERRUPTED = 130;

  /** A wrapper such as {@code timeout} may deliver one signal twice. */
  private static final long ECHO_NANOS = 500_000_000;

  private final ProgressLine progress;
  private final OutputFolder folder;
  private final Signals signals;
  private @Nullable Runnable save;
  private volatile boolean requested;
  private long requestedAt;

  Interruption(ProgressLine progress, OutputFolder folder) {
    this.progress = progress;
    this.folder = folder;
    signals = new Signals(this::signalled);
  }

  /** Says that there is now work to lose, and how to save it. */
  synchronized void allowGracefulStop(Runnable save) {
    this.save = save;
  }

  boolean requested() {
    return requested;
  }

  private synchronized void signalled() {
    if (save != null && !requested) {
      requested = true;
      requestedAt = System.nanoTime();
      progress.say("stopping to write the best point so far; Ctrl-C again quits at once");
      save.run();
    } else if (save == null || System.nanoTime() - requestedAt > ECHO_NANOS) {
      // Holding the folder keeps a commit from starting, or from being cut in half.
      synchronized (folder) {
        progress.say("interrupted");
        folder.close();
        Runtime.getRuntime().halt(EXIT_INTERRUPTED);
      }
    }
  }

  @Override
  public void close() {
    signals.close();
  }
}
