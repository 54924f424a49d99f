package dev.biwolfe.cli.failure;

import dev.biwolfe.cli.report.PlainText;
import dev.biwolfe.formats.InputException;
import dev.biwolfe.kernel.BackendUnavailableException;
import dev.biwolfe.kernel.InsufficientMemoryException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import picocli.CommandLine.ExecutionException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever a command throws into one line and an exit code. */
public final class Failures {
  private static final int FAILED = 1;
  private static final int BAD_USAGE = 2;

  /** A job's estimate of its need is a low one. */
  private static final double HEAP_MARGIN = 1.5;

  /** picocli lists an enum's constants, where the help and the docs use lower case. */
  private static final Pattern CHOICES = Pattern.compile("\\[([\\w, ]+)] \\(case-insensitive\\)");

  private Failures() {}

  /** Prints the failure and returns the exit code. BIWOLFE_DEBUG=1 adds the stack trace. */
  public static int report(Throwable thrown, PrintWriter err) {
    Throwable failure = unwrap(thrown);
    err.println("biwolfe: " + PlainText.oneLine(describe(failure)));
    if (System.getenv("BIWOLFE_DEBUG") != null) {
      thrown.printStackTrace(err);
    }
    err.flush();
    return failure instanceof ParameterException || isBadInput(failure) ? BAD_USAGE : FAILED;
  }

  /**
   * Returns why a file operation failed, without the path, which Java often gives as the reason.
   */
  public static String reason(IOException failure) {
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (failure instanceof FileAlreadyExistsException) {
      return "a file is in the way";
    }
    String reason =
        failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
    return reason == null ? failure.getClass().getSimpleName() : lowerFirst(reason);
  }

  private static boolean isBadInput(Throwable failure) {
    return failure instanceof UsageException || failure instanceof InputException;
  }

  private static Throwable unwrap(Throwable thrown) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        return cause;
      }
    }
    return thrown instanceof ExecutionException
        ? Objects.requireNonNullElse(thrown.getCause(), thrown)
        : thrown;
  }

  private static String describe(Throwable failure) {
    String message = Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    if (failure instanceof ParameterException usage) {
      String plain =
          CHOICES.matcher(message).replaceAll(list -> list.group(1).toLowerCase(Locale.ROOT));
      return lowerFirst(plain) + advice(usage);
    }
    if (failure instanceof OutOfMemoryError) {
      double limit = Runtime.getRuntime().maxMemory() / 1e6;
      return String.format(
              Locale.ROOT, "the job needs more than the %,.0f MB of memory allowed", limit)
          + moreHeap(2 * 1e6 * limit);
    }
    if (failure instanceof InsufficientMemoryException shortage) {
      return message
          + (message.contains("device")
              ? "; try --backend simd"
              : message.contains("Java array")
                  ? "; use less data"
                  : moreHeap((double) Runtime.getRuntime().maxMemory() + shortage.missingBytes()));
    }
    if (isBadInput(failure)
        || failure instanceof BackendUnavailableException
        || failure instanceof ArithmeticException
        || failure instanceof UncheckedIOException) {
      return message;
    }
    if (failure instanceof IOException io) {
      return io instanceof FileSystemException named
          ? named.getFile() + ": " + reason(io)
          : reason(io);
    }
    return "unexpected failure: " + failure + "; set BIWOLFE_DEBUG=1 to see where";
  }

  /** Names a heap with room to spare, and at least twice the present one. */
  private static String moreHeap(double neededBytes) {
    double megabytes =
        Math.max(HEAP_MARGIN * neededBytes, 2.0 * Runtime.getRuntime().maxMemory()) / (1 << 20);
    String size =
        megabytes < 4096
            ? 128 * (long) Math.ceil(megabytes / 128) + "m"
            : (long) Math.ceil(megabytes / 1024) + "g";
    return "; allow more with BIWOLFE_JAVA_OPTS=-Xmx"
        + size
        + " if the machine has it, or use less data";
  }

  private static String advice(ParameterException usage) {
    List<String> guesses =
        usage instanceof UnmatchedArgumentException unmatched
            ? unmatched.getSuggestions()
            : List.of();
    return guesses.isEmpty()
        ? "; see '" + usage.getCommandLine().getCommandSpec().qualifiedName() + " --help'"
        : "; did you mean " + String.join(" or ", guesses) + "?";
  }

  private static String lowerFirst(String text) {
    return text.isEmpty() ? text : Character.toLowerCase(text.charAt(0)) + text.substring(1);
  }
}
