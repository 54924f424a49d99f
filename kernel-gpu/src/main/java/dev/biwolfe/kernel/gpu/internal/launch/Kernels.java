package dev.biwolfe.kernel.gpu.internal.launch;

import dev.biwolfe.kernel.gpu.internal.driver.Context;
import dev.biwolfe.kernel.gpu.internal.driver.Library;
import dev.biwolfe.kernel.gpu.internal.driver.Nvrtc;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/** The backend's kernels on one device. */
public final class Kernels {
  private final Map<Kernel, Launch> launches = new EnumMap<>(Kernel.class);

  public Kernels(Context context, int capability) {
    Program program = load(context, capability);
    for (Kernel kernel : Kernel.values()) {
      launches.put(kernel, new Launch(context, program, kernel.symbol()));
    }
  }

  /** Takes the first image that the driver accepts: the jar's, the cache's, or a new one. */
  private static Program load(Context context, int capability) {
    String source = KernelSource.text();
    KernelCache cache = KernelCache.ofUser();
    String name =
        "kernels-" + KernelCache.fingerprint(source + Library.DRIVER.find()) + "-" + capability;
    return PrebuiltImages.of(source, capability)
        .flatMap(image -> Program.ifAccepted(context, image))
        .or(() -> cache.read(name).flatMap(image -> Program.ifAccepted(context, image)))
        .orElseGet(
            () -> {
              byte[] image = Nvrtc.compile(source, capability);
              Program program = new Program(context, image);
              cache.write(name, image);
              return program;
            });
  }

  public Launch begin(Kernel kernel) {
    return Objects.requireNonNull(launches.get(kernel)).begin();
  }
}
