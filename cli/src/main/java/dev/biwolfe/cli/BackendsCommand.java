package dev.biwolfe.cli;

import dev.biwolfe.cli.options.HardwareOptions;
import dev.biwolfe.cli.report.PlainText;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.BackendProvider;
import dev.biwolfe.kernel.BackendUnavailableException;
import dev.biwolfe.kernel.Backends;
import java.io.PrintWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Tries every backend, and prints one line on each. */
@Command(
    name = "backends",
    description = "List what can run here, fastest first, and why the rest cannot.",
    footerHeading = "%nExample:%n",
    footer = "  biwolfe backends --device 1")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class BackendsCommand implements Runnable {
  @Spec private CommandSpec spec;
  @Mixin private HardwareOptions hardware;

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    for (BackendProvider provider : Backends.providers()) {
      String state;
      try (Backend backend = provider.open(hardware.options())) {
        state =
            provider
                .slowBecause()
                .map(reason -> "slow         " + reason)
                .orElse("available    " + backend.description());
      } catch (BackendUnavailableException e) {
        state = "unavailable  " + e.getMessage();
      }
      out.printf("%-7s %s%n", provider.name(), PlainText.oneLine(state));
    }
  }
}
