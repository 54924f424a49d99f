// Sums over compressed rows, balanced on skewed lengths.
//
// No team takes more than SEGMENT entries. A row's first segment, its head, writes the row's
// result. The later segments of a long row are tails: their sums go to scratch memory, and
// add_tails adds them in a fixed order. Tails have the lowest numbers, so that the longest work
// starts first.

struct Segment {
  int row;
  int start;
  int length;
  bool is_tail;
};

__device__ inline Segment segment_at(Index number, int tails, const int* starts,
                                     const int* tail_rows, const int* tail_starts) {
  bool is_tail = number < tails;
  int row = is_tail ? tail_rows[number] : int(number - tails);
  int start = is_tail ? tail_starts[number] : starts[row];
  return {row, start, min(SEGMENT, starts[row + 1] - start), is_tail};
}

// For the sparse matrix S, writes
//
//   out[i, c] = (shift + scale left[i]) right[i right_stride + c] - scale (S x)[i, c]
//
// With the degrees on the left and x on the right, that is a Laplacian's product. With a stride of
// 0, the first term has rank one, and centres a table. A team takes one tile of one segment.
KERNEL multiply_sparse(int lanes, int rows, int tails, const int* __restrict__ starts,
                       const int* __restrict__ tail_rows, const int* __restrict__ tail_starts,
                       const int* __restrict__ columns, const double* __restrict__ values,
                       int width, const double* __restrict__ x, double shift, double scale,
                       const double* __restrict__ left, const double* __restrict__ right,
                       int right_stride, double* __restrict__ tail_sums, double* __restrict__ out) {
  Team team(lanes);
  Tile tile(team.number(), width);
  if (tile.item >= Index(tails) + rows) return;
  Segment segment = segment_at(tile.item, tails, starts, tail_rows, tail_starts);
  Index row = segment.row;
  double* to = segment.is_tail ? tail_sums + tile.item * width : out + row * width;
  tile.multiply(
      team, segment.length,
      [=](int k) { return Term<double>{values[segment.start + k], columns[segment.start + k]}; }, x,
      width, [=](int c, double sum) {
        double own = (shift + scale * left[row]) * right[row * right_stride + c];
        to[c] = (segment.is_tail ? 0 : own) - scale * sum;
      });
}

// A Laplacian's product with the sums over neighbors in floats. Each weight is a share of its row's
// degree, so weights of any size fit.
KERNEL multiply_single(int lanes, int rows, int tails, const int* __restrict__ starts,
                       const int* __restrict__ tail_rows, const int* __restrict__ tail_starts,
                       const int* __restrict__ columns, const float* __restrict__ shares, int width,
                       const float* __restrict__ narrow_x, double shift, double scale,
                       const double* __restrict__ degrees, const double* __restrict__ x,
                       double* __restrict__ tail_sums, double* __restrict__ out) {
  Team team(lanes);
  Tile tile(team.number(), width);
  if (tile.item >= Index(tails) + rows) return;
  Segment segment = segment_at(tile.item, tails, starts, tail_rows, tail_starts);
  Index row = segment.row;
  double* to = segment.is_tail ? tail_sums + tile.item * width : out + row * width;
  double pull = scale * degrees[row];
  tile.multiply(
      team, segment.length,
      [=](int k) { return Term<float>{shares[segment.start + k], columns[segment.start + k]}; },
      narrow_x, width, [=](int c, float sum) {
        to[c] = (segment.is_tail ? 0 : (shift + pull) * x[row * width + c]) - pull * sum;
      });
}

KERNEL share_weights(int lanes, int rows, int tails, const int* __restrict__ starts,
                     const int* __restrict__ tail_rows, const int* __restrict__ tail_starts,
                     const double* __restrict__ weights, const double* __restrict__ degrees,
                     float* __restrict__ shares) {
  Team team(lanes);
  if (team.number() >= Index(tails) + rows) return;
  Segment segment = segment_at(team.number(), tails, starts, tail_rows, tail_starts);
  double degree = degrees[segment.row];
#pragma unroll 1
  for (int k = team.lane; k < segment.length; k += lanes) {
    shares[segment.start + k] = degree == 0 ? 0 : float(weights[segment.start + k] / degree);
  }
}

// Writes, for each row, the sum of the entries of x that the row lists.
KERNEL sum_groups(int lanes, int rows, int tails, const int* __restrict__ starts,
                  const int* __restrict__ tail_rows, const int* __restrict__ tail_starts,
                  const int* __restrict__ members, const double* __restrict__ x,
                  double* __restrict__ tail_sums, double* __restrict__ out) {
  Team team(lanes);
  Index number = team.number();
  if (number >= Index(tails) + rows) return;
  Segment segment = segment_at(number, tails, starts, tail_rows, tail_starts);
  double sum = 0;
  for (int k = team.lane; k < segment.length; k += lanes) sum += x[members[segment.start + k]];
  sum = team.sum(sum);
  if (team.lane == 0) (segment.is_tail ? tail_sums[number] : out[segment.row]) = sum;
}

// A team takes one column of one long row.
KERNEL add_tails(int lanes, int long_rows, const int* __restrict__ first_tails,
                 const int* __restrict__ tail_rows, int width,
                 const double* __restrict__ tail_sums, double* __restrict__ out) {
  Team team(lanes);
  Index number = team.number() / width;
  int c = int(team.number() % width);
  if (number >= long_rows) return;
  int first = first_tails[number];
  int end = first_tails[number + 1];
  double sum = 0;
#pragma unroll 4
  for (int tail = first + team.lane; tail < end; tail += lanes) {
    sum += tail_sums[Index(tail) * width + c];
  }
  sum = team.sum(sum);
  if (team.lane == 0) out[Index(tail_rows[first]) * width + c] += sum;
}
