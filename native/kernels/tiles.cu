// Products with up to TILE neighboring columns at once, so that each entry of the left factor is
// loaded once for all of them. The loops over a tile are unrolled, and its sums stay in registers.

// An entry of the left factor, and the row of the right factor that it multiplies.
template <class Real>
struct Term {
  Real factor;
  Index row;
};

struct Tile {
  Index item;  // what the team works on, such as a row
  int first;   // the tile's first column
  int count;

  // Neighboring numbers are the tiles of one item.
  __device__ Tile(Index number, int width) {
    int tiles = (width - 1) / TILE + 1;
    item = tiles == 1 ? number : number / tiles;
    first = int(number - item * tiles) * TILE;
    count = min(TILE, width - first);
  }

  // Sums so many terms, and has the team's first lane pass each column and its sum to the store.
  template <class Real, class TermAt, class Store>
  __device__ void multiply(const Team& team, int terms, TermAt term_at, const Real* x, int width,
                           Store store) const {
    Real sums[TILE];
#pragma unroll
    for (int j = 0; j < TILE; j++) sums[j] = 0;
#pragma unroll 1
    for (int k = team.lane; k < terms; k += team.size) {
      Term<Real> term = term_at(k);
      const Real* row = x + term.row * width + first;
#pragma unroll
      for (int j = 0; j < TILE; j++) {
        if (j < count) sums[j] += term.factor * row[j];
      }
    }
#pragma unroll
    for (int j = 0; j < TILE; j++) {
      if (j < count) {
        Real sum = team.sum(sums[j]);
        if (team.lane == 0) store(first + j, sum);
      }
    }
  }
};

// Writes a x, where a has rows x columns entries. A team takes one tile of one row.
KERNEL multiply_dense(int lanes, int rows, int columns, int width, const double* __restrict__ a,
                      const double* __restrict__ x, double* __restrict__ out) {
  Team team(lanes);
  Tile tile(team.number(), width);
  Index row = tile.item;
  if (row >= rows) return;
  tile.multiply(
      team, columns, [=](int k) { return Term<double>{a[row * columns + k], k}; }, x, width,
      [=](int c, double sum) { out[row * width + c] = sum; });
}

// Writes, for each band of rows, the product of that part of a's transpose and x. Neighboring
// threads take neighboring columns of a.
KERNEL multiply_dense_transposed(int bands, int band_rows, int rows, int columns, int width,
                                 const double* __restrict__ a, const double* __restrict__ x,
                                 double* __restrict__ out) {
  Index column = thread_number() % columns;
  Tile tile(thread_number() / columns, width);
  Index band = tile.item;
  if (band >= bands) return;
  Index top = band * band_rows;
  tile.multiply(
      Team(1), int(min(Index(band_rows), rows - top)),
      [=](int k) { return Term<double>{a[(top + k) * columns + column], top + k}; }, x, width,
      [=](int c, double sum) { out[(band * columns + column) * width + c] = sum; });
}

KERNEL sum_bands(int lanes, int bands, Index count, const double* __restrict__ parts,
                 double* __restrict__ out) {
  Team team(lanes);
  Index i = team.number();
  if (i >= count) return;
  double sum = 0;
  for (int band = team.lane; band < bands; band += lanes) sum += parts[band * count + i];
  sum = team.sum(sum);
  if (team.lane == 0) out[i] = sum;
}
