package dev.biwolfe.kernel.cpu.internal.loops;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/** HotSpot's own flags. */
public final class JvmFlags {
  private JvmFlags() {}

  /** Returns a flag's value, or nothing if this JVM lacks or hides it. */
  public static Optional<String> value(String name) {
    try {
      return Optional.ofNullable(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class))
          .map(jvm -> jvm.getVMOption(name).getValue());
    } catch (IllegalArgumentException | LinkageError notHotSpot) {
      return Optional.empty();
    }
  }

  static boolean isOn(String name) {
    return value(name).filter(Boolean::parseBoolean).isPresent();
  }
}
