package dev.biwolfe.kernel.gpu;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.BackendOptions;
import dev.biwolfe.kernel.Backends;
import dev.biwolfe.kernel.gpu.internal.driver.Library;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Gives a test a GPU: the stand-in, or with {@code -Pgpu} the machine's own. JCuda's natives find
 * the stand-in's libraries by name, since they are loaded first.
 */
class Gpu implements BeforeEachCallback {
  static final boolean PHYSICAL = Boolean.getBoolean("biwolfe.gpu");

  private static boolean loaded;

  static Backend open() {
    return open(Integer.getInteger("biwolfe.device", 0));
  }

  static Backend open(int device) {
    return Backends.open("cuda", BackendOptions.defaults().withDevice(device));
  }

  /** Skips the test where the stand-in cannot be built, or fails it if the build must not skip. */
  static void assumeCompiler() {
    assumeTrue(
        System.getProperty("os.name").equals("Linux")
            && System.getProperty("os.arch").equals("amd64"),
        "the stand-in runs on Linux x86-64 only");
    assumeTrue(
        Boolean.getBoolean("biwolfe.requireTools") || Command.isOnPath("g++"),
        "the stand-in needs g++");
  }

  /** Returns the folder of the stand-in's libraries, which are built if need be. */
  static Path standInFolder() {
    assumeCompiler();
    String paths = Command.run(Command.EMULATE, "printenv", "LD_LIBRARY_PATH").succeeded();
    return Path.of(paths.strip().split(":", -1)[0]);
  }

  @Override
  public void beforeEach(ExtensionContext context) {
    if (!PHYSICAL && !loaded) {
      Path folder = standInFolder();
      for (String library : List.of("libcuda.so.1", "libnvrtc.so.12", "libcublas.so.12")) {
        System.load(folder.resolve(library).toString());
      }
      loaded = true;
    }
    Library.DRIVER.require();
  }
}
