// Products with a graph's Laplacian, and their derivatives in its weights. An entry is a neighbor
// and a pattern, and only a pattern has a weight.

// Writes shift x + scale L x. A team takes one tile of one segment.
template <class Real>
__device__ inline void laplacian(int lanes, int rows, int tails, const int* starts,
                                 const int* tail_rows, const int* tail_starts,
                                 const int* neighbors, const int* patterns, const Real* weights,
                                 int width, const Real* x, Real shift, Real scale,
                                 const Real* degrees, Real* tail_sums, Real* out) {
  Team team(lanes);
  Tile tile(team.number(), width);
  if (tile.item >= Index(tails) + rows) return;
  Segment segment = segment_at(tile.item, tails, starts, tail_rows, tail_starts);
  Index row = segment.row;
  Real* to = segment.is_tail ? tail_sums + tile.item * width : out + row * width;
  tile.multiply(
      team, segment.length,
      [=](int k) {
        // An edge without weight takes the team's own row, and fetches nothing of its neighbor.
        Real weight = weights[patterns[segment.start + k]];
        return Term<Real>{weight, weight == 0 ? row : neighbors[segment.start + k]};
      },
      x, width, [=](int c, Real sum) {
        Real own = (shift + scale * degrees[row]) * x[row * width + c];
        to[c] = (segment.is_tail ? 0 : own) - scale * sum;
      });
}

KERNEL multiply_laplacian(int lanes, int rows, int tails, const int* __restrict__ starts,
                          const int* __restrict__ tail_rows, const int* __restrict__ tail_starts,
                          const int* __restrict__ neighbors, const int* __restrict__ patterns,
                          const double* __restrict__ weights, int width,
                          const double* __restrict__ x, double shift, double scale,
                          const double* __restrict__ degrees, double* __restrict__ tail_sums,
                          double* __restrict__ out) {
  laplacian(lanes, rows, tails, starts, tail_rows, tail_starts, neighbors, patterns, weights, width,
            x, shift, scale, degrees, tail_sums, out);
}

KERNEL multiply_laplacian_single(int lanes, int rows, int tails, const int* __restrict__ starts,
                                 const int* __restrict__ tail_rows,
                                 const int* __restrict__ tail_starts,
                                 const int* __restrict__ neighbors,
                                 const int* __restrict__ patterns,
                                 const float* __restrict__ weights, int width,
                                 const float* __restrict__ x, double shift,
                                 const float* __restrict__ degrees, float* __restrict__ tail_sums,
                                 float* __restrict__ out) {
  laplacian(lanes, rows, tails, starts, tail_rows, tail_starts, neighbors, patterns, weights, width,
            x, float(shift), 1.0f, degrees, tail_sums, out);
}

KERNEL invert_diagonal(int rows, double shift, const float* __restrict__ degrees,
                       float* __restrict__ out) {
  Index i = thread_number();
  if (i < rows) out[i] = 1 / (float(shift) + degrees[i]);
}

// Writes the sum of (u_i - u_j) . (x_i - x_j) over each pattern's edges. A team takes a segment of
// them.
KERNEL sum_pattern_dots(int lanes, int patterns, int tails, const int* __restrict__ starts,
                        const int* __restrict__ tail_rows, const int* __restrict__ tail_starts,
                        const int* __restrict__ lower_ends, const int* __restrict__ higher_ends,
                        int width, const double* __restrict__ u, const double* __restrict__ x,
                        double* __restrict__ tail_sums, double* __restrict__ out) {
  Team team(lanes);
  Index number = team.number();
  if (number >= Index(tails) + patterns) return;
  Segment segment = segment_at(number, tails, starts, tail_rows, tail_starts);
  double sum = 0;
#pragma unroll 1
  for (int k = team.lane; k < segment.length; k += lanes) {
    Index i = Index(lower_ends[segment.start + k]) * width;
    Index j = Index(higher_ends[segment.start + k]) * width;
    for (int c = 0; c < width; c++) sum += (u[i + c] - u[j + c]) * (x[i + c] - x[j + c]);
  }
  sum = team.sum(sum);
  if (team.lane == 0) (segment.is_tail ? tail_sums[number] : out[segment.row]) = sum;
}

// A team takes an edge, so the degrees do not matter to the balance.
KERNEL add_edge_dots(int lanes, int edges, int width, const int* __restrict__ lower_ends,
                     const int* __restrict__ higher_ends, double factor,
                     const double* __restrict__ u, const double* __restrict__ x,
                     double* __restrict__ values) {
  Team team(lanes);
  Index edge = team.number();
  if (edge >= edges) return;
  Index i = Index(lower_ends[edge]) * width;
  Index j = Index(higher_ends[edge]) * width;
  double sum = 0;
  for (int c = team.lane; c < width; c += lanes) {
    sum += (u[i + c] - u[j + c]) * (x[i + c] - x[j + c]);
  }
  sum = team.sum(sum);
  if (team.lane == 0) values[edge] += factor * sum;
}
