package dev.biwolfe.formats.internal.binary.arrays;

import dev.biwolfe.formats.InputException;
import dev.biwolfe.formats.internal.bytes.DamageGuard;
import dev.biwolfe.formats.internal.bytes.FileSignature;
import dev.biwolfe.formats.internal.bytes.SizeLimit;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.text.Headings;
import dev.biwolfe.formats.internal.user.MessageText;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The variables of a NumPy or MATLAB file, in the file's order.
 *
 * @param base the number from which the file's program counts
 */
public record ArrayFile(SourceFile source, Map<String, Variable> variables, int base) {
  /** Returns whether a file is of such a format. No library loads before one is. */
  public static boolean matches(FileSignature signature) {
    return signature.startsWith(NpyFile.MAGIC)
        || signature.startsWith("MATLAB 5")
        || signature.startsWith("MATLAB 7")
        || signature.firstZipEntry().endsWith(".npy")
        || (signature.startsWith(FileSignature.ZIP)
            && signature.source().extension().equals("npz"));
  }

  /** Reads a file and uses it. Damage may show only as the values are used. */
  public static <T> T use(SourceFile source, Function<ArrayFile, T> work) {
    FileSignature signature = new FileSignature(source);
    boolean matlab = signature.startsWith("MATLAB");
    return guard(source, matlab)
        .run(() -> work.apply(new ArrayFile(source, read(signature), matlab ? 1 : 0)));
  }

  /** Returns a guard that reports damage found after the file has been opened. */
  public DamageGuard guard() {
    return guard(source, base == 1);
  }

  private static DamageGuard guard(SourceFile source, boolean matlab) {
    return new DamageGuard(source, matlab ? "the MATLAB file" : "the NumPy file");
  }

  private static Map<String, Variable> read(FileSignature signature) throws IOException {
    SourceFile source = signature.source();
    if (signature.startsWith("MATLAB")) {
      return signature.startsWith("MATLAB 7")
          ? Matlab73File.read(source)
          : Matlab5File.read(source);
    }
    if (signature.startsWith(FileSignature.ZIP)) {
      return NpzFile.read("", source);
    }
    try (InputStream in = source.open()) {
      return NpyFile.read("", in, source);
    } catch (IOException failure) {
      throw source.unreadable(failure);
    }
  }

  /**
   * Returns the name of the variable that the path names, or of a file's only one that has no name.
   */
  public Optional<String> chosen() {
    String part = source.part();
    if (part != null && !variables.containsKey(part)) {
      throw source.error(
          0, "there is no such variable", "choose from " + MessageText.list(variables.keySet()));
    }
    return Optional.ofNullable(part)
        .or(() -> Optional.of("").filter(none -> variables.keySet().equals(Set.of(none))));
  }

  /** Returns a variable, or fails if it is of a type that is not read. */
  public Variable get(String name) {
    Variable variable = Objects.requireNonNull(variables.get(name));
    if (variable instanceof Variable.Unread unread) {
      throw source.error(0, describe(name) + " " + unread.reason(), unread.remedy());
    }
    return variable;
  }

  public Variable.Matrix matrix(String name) {
    if (get(name) instanceof Variable.Matrix matrix && matrix.rows() > 0 && matrix.columns() > 0) {
      return matrix;
    }
    throw source.error(0, describe(name) + " is empty or no matrix", "save a matrix or a vector");
  }

  /**
   * Returns the names of the variables that pass a test, but no structure's fields beside outer
   * ones.
   */
  public List<String> names(BiPredicate<String, Variable> test) {
    List<String> found =
        variables.keySet().stream().filter(name -> test.test(name, variables.get(name))).toList();
    long least = found.stream().mapToLong(ArrayFile::depth).min().orElse(0);
    return found.stream().filter(name -> depth(name) == least).toList();
  }

  /** Returns the variable that matches the first of the keys that any variable matches. */
  public static Optional<String> find(List<String> names, List<String> keys) {
    int found = Headings.find(names.stream().map(ArrayFile::lastWord).toList(), keys);
    return found < 0 ? Optional.empty() : Optional.of(names.get(found));
  }

  /** Returns a variable's name without the structures that hold it. */
  public static String lastWord(String name) {
    return name.substring(name.lastIndexOf('.') + 1);
  }

  /** Describes a file in which several variables may play one role. */
  public InputException whichOf(List<String> names, String role) {
    return source.error(
        0,
        "each of " + MessageText.list(names) + " may hold " + role,
        "name it in the path, as in " + source.withPart(names.get(0)).name());
  }

  /**
   * Returns the error for a file that has no variable for a role. It names any variable that cannot
   * be read.
   */
  public InputException lacks(String problem, String remedy) {
    List<String> unread = names((name, variable) -> variable instanceof Variable.Unread);
    String why =
        !unread.isEmpty() && variables.get(unread.get(0)) instanceof Variable.Unread first
            ? ", and " + describe(unread.get(0)) + " " + first.reason()
            : "";
    return source.error(0, problem + why, remedy);
  }

  /**
   * Reads a vector of labels, or a matrix with a column for each class, in which a row of zeros has
   * none.
   */
  public List<String> labels(String name) {
    DenseArray array = matrix(name).dense(source).asColumn();
    if (array.columns() == 1) {
      return IntStream.range(0, array.rows()).mapToObj(row -> array.text(row, 0)).toList();
    }
    SizeLimit.CLASSES.check(array.columns(), source, 0);
    String[] labels = new String[array.rows()];
    Arrays.fill(labels, "");
    array.forEachEntry(
        (row, column, value) -> {
          if (value != 1 || !labels[row].isEmpty()) {
            throw source.error(
                0,
                "row " + (row + base) + " of the labels does not mark a single class with a 1",
                "give a vector with one label a row");
          }
          labels[row] = Integer.toString(base + column);
        });
    return List.of(labels);
  }

  public static String describe(String name) {
    return name.isEmpty() ? "the array" : "the variable " + MessageText.quote(name);
  }

  private static long depth(String name) {
    return name.chars().filter(c -> c == '.').count();
  }
}
