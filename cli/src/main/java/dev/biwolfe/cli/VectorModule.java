package dev.biwolfe.cli;

/**
 * Loads the Vector API into a JVM that was started without it.
 *
 * <p>The usual way, {@code --add-modules}, cannot go in a manifest and prints a warning on every
 * run. The JVM turns its vector intrinsics on when the module is defined, whenever that happens.
 */
public final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";

  /**
   * The kernels check their operands' shapes, and a command gives them only indices that biwolfe
   * has made. So it spares them a check of every vector, which the tests keep.
   */
  private static final String BOUNDS_CHECKS = NAME + ".VECTOR_ACCESS_OOB_CHECK";

  private VectorModule() {}

  /** Tries to load the module. The jar's manifest exports the JDK class that this calls. */
  public static void load() {
    if (System.getProperty(BOUNDS_CHECKS) == null) {
      System.setProperty(BOUNDS_CHECKS, "0");
    }
    if (ModuleLayer.boot().findModule(NAME).isPresent()) {
      return;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
    } catch (ReflectiveOperationException e) {
      // The simd backend then finds no module, and tells the user which flag to pass.
    }
  }
}
