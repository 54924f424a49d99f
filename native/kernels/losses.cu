// Losses on rows of scores. A team takes a row, and each lane writes only entries that it has read
// itself, so an output may overwrite the scores. A lane has few entries, so unrolling the loops
// that call exp would only cost registers.

// fmax passes over a NaN, which then spoils the row's sum of exponentials.
__device__ inline double row_maximum(const Team& team, const double* row, int classes) {
  double largest = -infinity();
  for (int c = team.lane; c < classes; c += team.size) largest = fmax(largest, row[c]);
  return team.reduce(largest, [](double a, double b) { return fmax(a, b); });
}

// Writes exp(score - largest), and returns the sum.
__device__ inline double exponentiate(const Team& team, const double* row, int classes,
                                      double largest, double* powers) {
  double sum = 0;
#pragma unroll 1
  for (int c = team.lane; c < classes; c += team.size) {
    double power = exp(row[c] - largest);
    powers[c] = power;
    sum += power;
  }
  return team.sum(sum);
}

__device__ inline bool is_class(double target, int classes) {
  return target >= 0 && target < classes && target == int(target);
}

KERNEL softmax(int lanes, int rows, int classes, const double* scores, double* probabilities) {
  Team team(lanes);
  Index row = team.number();
  if (row >= rows) return;
  const double* in = scores + row * classes;
  double* out = probabilities + row * classes;
  double factor = 1 / exponentiate(team, in, classes, row_maximum(team, in, classes), out);
  for (int c = team.lane; c < classes; c += lanes) out[c] *= factor;
}

KERNEL row_maxima(int lanes, int rows, int columns, const double* x, double* __restrict__ out) {
  Team team(lanes);
  Index row = team.number();
  if (row >= rows) return;
  double largest = row_maximum(team, x + row * columns, columns);
  if (team.lane == 0) out[row] = largest;
}

KERNEL log_sum_exp(int lanes, int rows, int classes, const double* scores,
                   double* __restrict__ out) {
  Team team(lanes);
  Index row = team.number();
  if (row >= rows) return;
  const double* in = scores + row * classes;
  double largest = row_maximum(team, in, classes);
  double sum = 0;
#pragma unroll 1
  for (int c = team.lane; c < classes; c += lanes) sum += exp(in[c] - largest);
  sum = team.sum(sum);
  if (team.lane == 0) out[row] = largest + log(sum);
}

// Sums: the loss, and a number that is positive if any target is no class.
KERNEL cross_entropy(int lanes, int rows, int classes, const double* scores, const double* targets,
                     const double* weights, double* gradient, double* partials) {
  Team team(lanes);
  double loss = 0;
  double strays = 0;
  for (Index row = team.number(); row < rows; row += team.count()) {
    if (!is_class(targets[row], classes)) {
      strays = 1;
      continue;
    }
    int label = int(targets[row]);
    double weight = weights[row];
    const double* in = scores + row * classes;
    double* out = gradient + row * classes;
    double largest = row_maximum(team, in, classes);
    bool holds_label = (label & (lanes - 1)) == team.lane;
    double shortfall = holds_label ? largest - in[label] : 0;
    double sum = exponentiate(team, in, classes, largest, out);
    if (holds_label) loss += weight * (shortfall + log(sum));
    double factor = weight / sum;
    for (int c = team.lane; c < classes; c += lanes) {
      out[c] = factor * out[c] - (c == label ? weight : 0);
    }
  }
  store_sum(0, loss, partials);
  store_sum(1, strays, partials);
}

KERNEL squared_error(int rows, const double* scores, const double* targets, const double* weights,
                     double* gradient, double* partials) {
  double loss = 0;
  for (Index row = thread_number(); row < rows; row += thread_count()) {
    double residual = scores[row] - targets[row];
    double weighted = weights[row] * residual;
    gradient[row] = weighted;
    loss += weighted * residual;
  }
  store_sum(0, loss / 2, partials);
}

KERNEL softmax_curvature(int lanes, int rows, int classes, const double* probabilities,
                         const double* weights, double* __restrict__ directions) {
  Team team(lanes);
  Index row = team.number();
  if (row >= rows) return;
  const double* p = probabilities + row * classes;
  double* z = directions + row * classes;
  double mean = 0;
  for (int c = team.lane; c < classes; c += lanes) mean += p[c] * z[c];
  mean = team.sum(mean);
  for (int c = team.lane; c < classes; c += lanes) z[c] = weights[row] * p[c] * (z[c] - mean);
}

// A row of the products holds x w and then x u. The sum is positive if any target is no class.
KERNEL score_cross_entropy(int lanes, int rows, int classes, double factor, const double* products,
                           const double* targets, double* __restrict__ scores, double* partials) {
  Team team(lanes);
  double strays = 0;
  for (Index row = team.number(); row < rows; row += team.count()) {
    if (!is_class(targets[row], classes)) {
      strays = 1;
      continue;
    }
    const double* at = products + row * 2 * classes;
    const double* along = at + classes;
    double largest = row_maximum(team, at, classes);
    double own = along[int(targets[row])];
    double sum = 0;
    double excess = 0;
#pragma unroll 1
    for (int c = team.lane; c < classes; c += lanes) {
      double power = exp(at[c] - largest);
      sum += power;
      excess += power * (along[c] - own);
    }
    sum = team.sum(sum);
    excess = team.sum(excess);
    if (team.lane == 0) scores[row] += factor * excess / sum;
  }
  store_sum(0, strays, partials);
}

KERNEL score_squared_error(int rows, double factor, const double* products, const double* targets,
                           double* __restrict__ scores) {
  Index row = thread_number();
  if (row >= rows) return;
  scores[row] += factor * (products[2 * row] - targets[row]) * products[2 * row + 1];
}
