package dev.biwolfe.kernel.conformance;

import dev.biwolfe.kernel.Backend;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** The tests that every backend must pass. Each test opens a backend of its own, and closes it. */
public abstract class BackendConformance
    implements MatrixChecks,
        SliceChecks,
        DenseChecks,
        CgChecks,
        SearchChecks,
        LossChecks,
        TableChecks,
        GraphChecks,
        RowChecks,
        MeanChecks,
        OwnershipChecks,
        RepeatabilityChecks {
  private Backend backend;

  /** Opens a new instance of the backend under test. */
  protected abstract Backend open();

  /**
   * Opens another instance, whose results must equal the first's to the last bit. A backend with
   * threads overrides this to use another number of them.
   */
  protected Backend openVariant() {
    return open();
  }

  @BeforeEach
  final void openBackend() {
    backend = open();
  }

  @AfterEach
  final void closeBackend() {
    if (backend != null) {
      backend.close();
    }
  }

  @Override
  public final Backend backend() {
    return backend;
  }

  @Override
  public final Backend variant() {
    return openVariant();
  }
}
