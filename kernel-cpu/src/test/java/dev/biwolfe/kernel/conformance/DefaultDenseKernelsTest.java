package dev.biwolfe.kernel.conformance;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.BackendOptions;
import dev.biwolfe.kernel.Backends;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import org.junit.jupiter.api.AfterEach;

/** A backend that implements only the abstract methods gets dense kernels that conform. */
class DefaultDenseKernelsTest implements DenseChecks {
  private final Backend backend = variant();

  @Override
  public Backend backend() {
    return backend;
  }

  @Override
  public Backend variant() {
    Backend scalar = Backends.open("scalar", BackendOptions.defaults());
    InvocationHandler withoutOverrides =
        (proxy, method, arguments) ->
            method.isDefault()
                ? InvocationHandler.invokeDefault(proxy, method, arguments)
                : method.invoke(scalar, arguments);
    return (Backend)
        Proxy.newProxyInstance(
            Backend.class.getClassLoader(), new Class<?>[] {Backend.class}, withoutOverrides);
  }

  @AfterEach
  void close() {
    backend.close();
  }
}
