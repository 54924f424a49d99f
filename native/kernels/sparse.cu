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

// Writes S x less the outer product of a column and a row, which centres a table. A team takes one
// tile of one segment.
KERNEL multiply_sparse(int lanes, int rows, int tails, const int* __restrict__ starts,
                       const int* __restrict__ tail_rows, const int* __restrict__ tail_starts,
                       const int* __restrict__ columns, const double* __restrict__ values,
                       int width, const double* __restrict__ x, const double* __restrict__ left,
                       const double* __restrict__ right, double* __restrict__ tail_sums,
                       double* __restrict__ out) {
  Team team(lanes);
  Tile tile(team.number(), width);
  if (tile.item >= Index(tails) + rows) return;
  Segment segment = segment_at(tile.item, tails, starts, tail_rows, tail_starts);
  Index row = segment.row;
  double* to = segment.is_tail ? tail_sums + tile.item * width : out + row * width;
  tile.multiply(
      team, segment.length,
      [=](int k) { return Term<double>{values[segment.start + k], columns[segment.start + k]}; }, x,
      width,
      [=](int c, double sum) { to[c] = sum - (segment.is_tail ? 0 : left[row] * right[c]); });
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
template <class Real>
__device__ inline void join_tails(int lanes, int long_rows, const int* first_tails,
                                  const int* tail_rows, int width, const Real* tail_sums,
                                  Real* out) {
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
  if (team.lane == 0) out[Index(tail_rows[first]) * width + c] += Real(sum);
}

KERNEL add_tails(int lanes, int long_rows, const int* first_tails, const int* tail_rows, int width,
                 const double* __restrict__ tail_sums, double* __restrict__ out) {
  join_tails(lanes, long_rows, first_tails, tail_rows, width, tail_sums, out);
}

KERNEL add_tails_single(int lanes, int long_rows, const int* first_tails, const int* tail_rows,
                        int width, const float* __restrict__ tail_sums, float* __restrict__ out) {
  join_tails(lanes, long_rows, first_tails, tail_rows, width, tail_sums, out);
}
