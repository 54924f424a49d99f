package dev.biwolfe.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackendsTest {
  private final ClassLoader original = Thread.currentThread().getContextClassLoader();
  private final List<String> warnings = new ArrayList<>();

  @TempDir Path classPath;

  @AfterEach
  void restoreTheClassPath() {
    Thread.currentThread().setContextClassLoader(original);
  }

  @Test
  void providersAreListedFastestFirst() throws IOException {
    install(Slow.class, ForLargeProblems.class, Broken.class);
    assertThat(Backends.providers())
        .extracting(BackendProvider::name)
        .containsExactly("large", "broken", "slow");
  }

  @Test
  void theAutomaticChoiceTakesABackendOnlyWhereItSuits() throws IOException {
    install(Slow.class, ForLargeProblems.class);
    assertThat(Backends.fastest().name()).isEqualTo("slow");
    assertThat(Backends.fastest(BackendOptions.defaults().withWorkload(1000), warnings::add).name())
        .isEqualTo("large");
    assertThat(warnings).isEmpty();
  }

  @Test
  void onlyAnExpectedBackendIsMissedAloud() throws IOException {
    install(Slow.class, Broken.class, Rare.class);
    assertThat(Backends.fastest(BackendOptions.defaults(), warnings::add).name()).isEqualTo("slow");
    assertThat(warnings)
        .containsExactly("the broken backend cannot run: no hardware; using a slower backend");
  }

  @Test
  void withoutAnyBackendTheErrorNamesTheDependency() throws IOException {
    install(Rare.class);
    assertThatThrownBy(Backends::fastest)
        .isInstanceOf(BackendUnavailableException.class)
        .hasMessageContaining("biwolfe-kernel-cpu");
  }

  @Test
  void aNamedBackendOpensWhereItDoesNotSuit() throws IOException {
    install(Slow.class, ForLargeProblems.class);
    assertThat(Backends.open("large", BackendOptions.defaults()).name()).isEqualTo("large");
  }

  @Test
  void aNamedBackendNeverFallsBack() throws IOException {
    install(Slow.class, Rare.class);
    assertThatThrownBy(() -> Backends.open("rare", BackendOptions.defaults()))
        .isInstanceOf(BackendUnavailableException.class)
        .hasMessage("the rare backend cannot run: no hardware");
    assertThatThrownBy(() -> Backends.open("quick", BackendOptions.defaults()))
        .isInstanceOf(BackendUnavailableException.class)
        .hasMessage("there is no backend named 'quick'; choose one of rare, slow");
  }

  @Test
  void optionsChangeOneAtATimeAndWithinTheirRanges() {
    BackendOptions options = BackendOptions.defaults().withThreads(3).withDevice(1).withWorkload(7);
    assertThat(options).isEqualTo(new BackendOptions(3, 1, 7));
    assertThatIllegalArgumentException().isThrownBy(() -> options.withThreads(0));
    assertThatIllegalArgumentException().isThrownBy(() -> options.withDevice(-1));
    assertThatIllegalArgumentException().isThrownBy(() -> options.withWorkload(-1));
  }

  /** Registers providers for this test alone, so that the test jar registers none. */
  private void install(Class<?>... providers) throws IOException {
    Path services = Files.createDirectories(classPath.resolve("META-INF/services"));
    Files.write(
        services.resolve(BackendProvider.class.getName()),
        Arrays.stream(providers).map(Class::getName).toList());
    Thread.currentThread()
        .setContextClassLoader(new URLClassLoader(new URL[] {classPath.toUri().toURL()}, original));
  }

  /** Opens a backend that knows its name and nothing else. */
  abstract static class Named implements BackendProvider {
    private final String name;
    private final int priority;

    Named(String name, int priority) {
      this.name = name;
      this.priority = priority;
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public int priority() {
      return priority;
    }

    @Override
    public Backend open(BackendOptions options) {
      return (Backend)
          Proxy.newProxyInstance(
              Backend.class.getClassLoader(),
              new Class<?>[] {Backend.class},
              (proxy, method, arguments) ->
                  method.getName().equals("freeBytes") ? OptionalLong.empty() : name);
    }
  }

  public static final class Slow extends Named {
    public Slow() {
      super("slow", 0);
    }
  }

  public static final class ForLargeProblems extends Named {
    public ForLargeProblems() {
      super("large", 9);
    }

    @Override
    public boolean suits(BackendOptions options) {
      return options.workload() >= 1000;
    }
  }

  public static class Broken extends Named {
    public Broken() {
      super("broken", 5);
    }

    @Override
    public Backend open(BackendOptions options) {
      throw new BackendUnavailableException("no hardware");
    }
  }

  public static final class Rare extends Broken {
    @Override
    public String name() {
      return "rare";
    }

    @Override
    public boolean expected() {
      return false;
    }
  }
}
