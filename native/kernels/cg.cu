// The fused updates of conjugate gradients. The preconditioner m has one entry a row.
// Vectors are doubles or floats, and sums are always doubles.

// Sums: r . r, and r . (m r).
template <class Real>
__device__ inline void advance(Index count, int columns, Real step, const Real* p, const Real* q,
                               const Real* m, Real* x, Real* r, double* partials) {
  double squares = 0;
  double weighted = 0;
  for (Index i = thread_number(); i < count; i += thread_count()) {
    Real residual = r[i] - step * q[i];
    x[i] += step * p[i];
    r[i] = residual;
    squares += residual * residual;
    weighted += m[i / columns] * residual * residual;
  }
  store_sum(0, squares, partials);
  store_sum(1, weighted, partials);
}

KERNEL cg_advance(Index count, int columns, double step, const double* __restrict__ p,
                  const double* __restrict__ q, const double* __restrict__ m,
                  double* __restrict__ x, double* __restrict__ r, double* partials) {
  advance(count, columns, step, p, q, m, x, r, partials);
}

KERNEL cg_redirect(Index count, int columns, double momentum, const double* __restrict__ m,
                   const double* __restrict__ r, double* __restrict__ p) {
  Index i = thread_number();
  if (i < count) p[i] = m[i / columns] * r[i] + momentum * p[i];
}

// The loop whose scalars stay on the device. A step is the operator, dot, cg_step and cg_turn, the
// last three on one grid. Each block adds up the partial sums of the kernel before it, and cg_turn
// writes a new state, since other blocks may still read the old one. Once the loop has stopped,
// further steps change nothing.
struct CgState {
  double squares;
  double products;
  double stopped;
  double weighted;  // r . (m r)
};

__device__ inline bool is_usable(double curvature) {
  return curvature > 0 && curvature < infinity();
}

// Makes the first direction. Sum: r . (m r).
template <class Real>
__device__ inline void first_direction(Index count, int columns, const Real* m, const Real* r,
                                       Real* p, double* partials) {
  double weighted = 0;
  for (Index i = thread_number(); i < count; i += thread_count()) {
    p[i] = m[i / columns] * r[i];
    weighted += p[i] * r[i];
  }
  store_sum(0, weighted, partials);
}

// One block, which takes the sum of cg_first_direction.
KERNEL cg_first_state(int blocks, double squares, const double* partials, CgState* state) {
  double sum = 0;
  for (int i = threadIdx.x; i < blocks; i += BLOCK) sum += partials[i];
  sum = block_reduce(sum, [](double a, double b) { return a + b; });
  if (threadIdx.x == 0) *state = {squares, 0, 0, sum};
}

template <class Real>
__device__ inline void take_step(Index count, int columns, const CgState* state,
                                 const double* curvatures, const Real* p, const Real* q,
                                 const Real* m, Real* x, Real* r, double* partials,
                                 double* curvature_out) {
  if (state->stopped != 0) return;
  double curvature = sum_of_blocks(0, curvatures);
  if (thread_number() == 0) *curvature_out = curvature;
  if (!is_usable(curvature)) return;
  advance(count, columns, Real(state->weighted / curvature), p, q, m, x, r, partials);
}

template <class Real>
__device__ inline void turn(Index count, int columns, double goal, const CgState* state,
                            const double* curvature, const double* partials, const Real* m,
                            const Real* r, Real* p, CgState* next) {
  CgState own = *state;
  if (own.stopped == 0 && !is_usable(*curvature)) {
    // The product is 0 for a finite curvature, and else NaN.
    own = {own.squares + 0 * *curvature, own.products + 1, 1, own.weighted};
  } else if (own.stopped == 0) {
    double squares = sum_of_blocks(0, partials);
    double weighted = sum_of_blocks(1, partials);
    Real momentum = Real(weighted / own.weighted);
    own = {squares, own.products + 1, squares > goal ? 0.0 : 1.0, weighted};
    for (Index i = thread_number(); i < count; i += thread_count()) {
      p[i] = m[i / columns] * r[i] + momentum * p[i];
    }
  }
  if (thread_number() == 0) *next = own;
}

KERNEL cg_first_direction(Index count, int columns, const double* __restrict__ m,
                          const double* __restrict__ r, double* __restrict__ p, double* partials) {
  first_direction(count, columns, m, r, p, partials);
}

KERNEL cg_step(Index count, int columns, const CgState* state, const double* curvatures,
               const double* __restrict__ p, const double* __restrict__ q,
               const double* __restrict__ m, double* __restrict__ x, double* __restrict__ r,
               double* partials, double* curvature_out) {
  take_step(count, columns, state, curvatures, p, q, m, x, r, partials, curvature_out);
}

KERNEL cg_turn(Index count, int columns, double goal, const CgState* state, const double* curvature,
               const double* partials, const double* __restrict__ m, const double* __restrict__ r,
               double* __restrict__ p, CgState* next) {
  turn(count, columns, goal, state, curvature, partials, m, r, p, next);
}

KERNEL cg_first_direction_single(Index count, int columns, const float* __restrict__ m,
                                 const float* __restrict__ r, float* __restrict__ p,
                                 double* partials) {
  first_direction(count, columns, m, r, p, partials);
}

KERNEL cg_step_single(Index count, int columns, const CgState* state, const double* curvatures,
                      const float* __restrict__ p, const float* __restrict__ q,
                      const float* __restrict__ m, float* __restrict__ x, float* __restrict__ r,
                      double* partials, double* curvature_out) {
  take_step(count, columns, state, curvatures, p, q, m, x, r, partials, curvature_out);
}

KERNEL cg_turn_single(Index count, int columns, double goal, const CgState* state,
                      const double* curvature, const double* partials, const float* __restrict__ m,
                      const float* __restrict__ r, float* __restrict__ p, CgState* next) {
  turn(count, columns, goal, state, curvature, partials, m, r, p, next);
}

KERNEL dot_single(Index count, const float* x, const float* y, double* partials) {
  double sum = 0;
  for (Index i = thread_number(); i < count; i += thread_count()) sum += x[i] * y[i];
  store_sum(0, sum, partials);
}
