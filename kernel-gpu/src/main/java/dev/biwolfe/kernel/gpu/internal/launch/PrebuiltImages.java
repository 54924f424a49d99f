package dev.biwolfe.kernel.gpu.internal.launch;

import dev.biwolfe.kernel.gpu.internal.driver.Nvrtc;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The kernels as the profile {@code release} compiles them into the jar. They lie under the
 * fingerprint of their source, so that none outlives a change to it.
 */
public final class PrebuiltImages {
  /** Machine code runs on later devices of its major version too. */
  private static final List<Integer> MACHINES = List.of(70, 75, 80, 86, 89, 90, 100, 120);

  /** The driver finishes PTX for any later device. */
  private static final int PORTABLE = 90;

  private static final String REPORT = "--ptxas-options=--verbose";

  /** NVRTC says of sm_70 that a later release may drop it, whatever the source. */
  private static final String NOTICE_OF_AGE = "nvrtc: warning: Architectures prior to";

  private PrebuiltImages() {}

  /** Returns the best image for a device, if the jar has one. */
  public static Optional<byte[]> of(String source, int capability) {
    Optional<String> target =
        MACHINES.stream()
            .filter(machine -> machine <= capability && machine / 10 == capability / 10)
            .max(Comparator.naturalOrder())
            .map(machine -> "sm_" + machine)
            .or(
                () ->
                    Optional.of("compute_" + PORTABLE).filter(portable -> capability >= PORTABLE));
    try (InputStream in =
        target
            .map(
                name ->
                    PrebuiltImages.class.getResourceAsStream(
                        KernelSource.FOLDER + place(source, name)))
            .orElse(null)) {
      return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
    } catch (IOException unreadable) {
      return Optional.empty();
    }
  }

  /** Compiles all images into a folder of classes, and fails on any warning or spilled register. */
  public static void main(String[] arguments) throws IOException {
    String source = KernelSource.text();
    Path classes = Path.of(arguments[0], PrebuiltImages.class.getPackageName().split("\\.", -1));
    List<String> targets =
        Stream.concat(
                MACHINES.stream().map(machine -> "sm_" + machine), Stream.of("compute_" + PORTABLE))
            .toList();
    List<Nvrtc.Output> outputs =
        targets.parallelStream().map(target -> Nvrtc.compile(source, target, REPORT)).toList();
    for (int i = 0; i < targets.size(); i++) {
      requireClean(targets.get(i), outputs.get(i).log());
      Path file = classes.resolve(place(source, targets.get(i)));
      Files.createDirectories(Objects.requireNonNull(file.getParent()));
      Files.write(file, outputs.get(i).image());
    }
  }

  /** The assembler must have reported on every kernel, or its silence would prove nothing. */
  public static void requireClean(String target, String log) {
    List<String> faults =
        new ArrayList<>(
            log.lines()
                .filter(line -> !line.startsWith(NOTICE_OF_AGE))
                .filter(
                    line ->
                        line.matches("(?i).*(warning|\\b[1-9][0-9]* bytes (stack frame|spill)).*"))
                .toList());
    for (Kernel kernel : Kernel.values()) {
      if (target.startsWith("sm_") && !log.contains("entry function '" + kernel.symbol() + "'")) {
        faults.add("no report on " + kernel.symbol());
      }
    }
    if (!faults.isEmpty()) {
      throw new IllegalStateException(
          "the kernels are not clean for " + target + ": " + faults + "\n" + log);
    }
  }

  private static String place(String source, String target) {
    return "images/" + KernelCache.fingerprint(source) + "/" + target;
  }
}
