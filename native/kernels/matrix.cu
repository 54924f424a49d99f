// Dense matrices, entry by entry. An output may be an input unless it is marked __restrict__.

KERNEL fill(Index count, double value, double* out) {
  Index i = thread_number();
  if (i < count) out[i] = value;
}

KERNEL combine(Index count, double a, const double* x, double b, const double* y, double* out) {
  Index i = thread_number();
  if (i < count) out[i] = a * x[i] + b * y[i];
}

KERNEL affine(Index count, double scale, double offset, double* x) {
  Index i = thread_number();
  if (i < count) x[i] = scale * x[i] + offset;
}

KERNEL narrow(Index count, double factor, const double* __restrict__ x, float* __restrict__ out) {
  Index i = thread_number();
  if (i < count) out[i] = float(factor * x[i]);
}

// Writes a x + b y. The output may be x.
KERNEL widen(Index count, double a, const double* x, double b, const float* __restrict__ y,
             double* out) {
  Index i = thread_number();
  if (i < count) out[i] = a * x[i] + b * y[i];
}

// The comparisons are written so that a NaN comes through.
__device__ inline double function_of(int function, double t) {
  switch (function) {
    case RECIPROCAL: return 1 / t;
    case SQRT: return sqrt(t);
    case EXP: return exp(t);
    case LOG: return log(t);
    case POSITIVE_PART: return t <= 0 ? 0 : t;
    case SIGN:
    default: return t > 0 ? 1 : t < 0 ? -1 : t;
  }
}

KERNEL apply(Index count, int function, double* x) {
  Index i = thread_number();
  if (i < count) x[i] = function_of(function, x[i]);
}

KERNEL apply_log1p(Index count, double* x) {
  Index i = thread_number();
  if (i < count) x[i] = log1p(x[i]);
}

KERNEL apply_expm1(Index count, double* x) {
  Index i = thread_number();
  if (i < count) x[i] = expm1(x[i]);
}

// Each factor scales `run` consecutive entries.
KERNEL multiply_entries(Index count, int run, const double* factors, double* x) {
  Index i = thread_number();
  if (i < count) x[i] *= factors[i / run];
}

KERNEL dot(Index count, const double* x, const double* y, double* partials) {
  double sum = 0;
#pragma unroll 4
  for (Index i = thread_number(); i < count; i += thread_count()) sum += x[i] * y[i];
  store_sum(0, sum, partials);
}

KERNEL row_dots(int lanes, int rows, int columns, const double* x, const double* y,
                double* __restrict__ out) {
  Team team(lanes);
  Index row = team.number();
  if (row >= rows) return;
  double sum = 0;
  for (int c = team.lane; c < columns; c += lanes) {
    sum += x[row * columns + c] * y[row * columns + c];
  }
  sum = team.sum(sum);
  if (team.lane == 0) out[row] = sum;
}

// Returns where entry i of a compact matrix of row pieces lies in the large matrix.
__device__ inline Index place_of(Index i, int width, int columns, const int* rows,
                                 const int* first_columns) {
  Index piece = i / width;
  return Index(rows[piece]) * columns + first_columns[piece] + i % width;
}

KERNEL gather_pieces(Index count, int width, int columns, const int* rows,
                     const int* first_columns, const double* large, double* __restrict__ compact) {
  Index i = thread_number();
  if (i < count) compact[i] = large[place_of(i, width, columns, rows, first_columns)];
}

KERNEL scatter_pieces(Index count, int width, int columns, const int* rows,
                      const int* first_columns, double* __restrict__ large, const double* compact) {
  Index i = thread_number();
  if (i < count) large[place_of(i, width, columns, rows, first_columns)] = compact[i];
}

KERNEL transpose(Index count, int rows, int columns, const double* x, double* __restrict__ out) {
  Index i = thread_number();
  if (i < count) out[i] = x[i % rows * columns + i / rows];
}

KERNEL copy_entries(Index count, int from, int at, const double* x, double* __restrict__ out) {
  Index i = thread_number();
  if (i < count) out[at + i] = x[from + i];
}

// Writes two matrices of one shape side by side.
KERNEL join_columns(Index count, int width, const double* left, const double* right,
                    double* __restrict__ both) {
  Index i = thread_number();
  if (i >= count) return;
  Index place = i + i / width * width;
  both[place] = left[i];
  both[place + width] = right[i];
}
