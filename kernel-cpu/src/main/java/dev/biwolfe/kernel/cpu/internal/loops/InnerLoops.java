package dev.biwolfe.kernel.cpu.internal.loops;

/**
 * The innermost loops of a CPU backend. They run on one thread and check nothing.
 *
 * @param description what the loops run on, for users
 * @param minStride the least padded width of a row with more than one column: 4 or 8
 */
public record InnerLoops(
    String description,
    int minStride,
    FlatLoops flat,
    Transcendentals functions,
    SparseLoops sparse,
    RunLoops runs,
    DenseLoops dense,
    MarkLoops marks) {

  public static InnerLoops scalar() {
    return new InnerLoops(
        "plain loops",
        4,
        new FlatLoops(),
        new Transcendentals(),
        new SparseLoops(),
        new RunLoops(),
        new DenseLoops(),
        new MarkLoops());
  }
}
