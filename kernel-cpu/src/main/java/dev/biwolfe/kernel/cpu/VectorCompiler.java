package dev.biwolfe.kernel.cpu;

import dev.biwolfe.kernel.cpu.internal.loops.JvmFlags;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;

/**
 * Tells whether this JVM's compiler turns the Vector API into vector instructions. Where it does
 * not, plain loops are several times as fast.
 */
final class VectorCompiler {
  /** The first release whose Graal compiler does so by default. */
  private static final int GRAAL_FROM = 25;

  private VectorCompiler() {}

  static Optional<String> obstacle() {
    return obstacle(
        System.getProperty("java.vm.name", ""), Runtime.version().feature(), JvmFlags::value);
  }

  /** Returns why it does not, with the remedy. */
  static Optional<String> obstacle(
      String jvm, int release, Function<String, Optional<String>> flags) {
    BiPredicate<String, String> has =
        (name, value) -> flags.apply(name).filter(value::equals).isPresent();
    if (jvm.contains("OpenJ9")) {
      return Optional.of("OpenJ9 does not compile the Vector API by default; use a HotSpot JDK");
    }
    if (release < GRAAL_FROM && has.test("UseJVMCICompiler", "true")) {
      return Optional.of(
          "this Graal compiler does not compile the Vector API; start Java with -XX:-UseJVMCICompiler");
    }
    if (has.test("EnableVectorSupport", "false")) {
      return Optional.of(
          "the vector intrinsics are off; start Java without -XX:-EnableVectorSupport");
    }
    return Optional.empty();
  }
}
