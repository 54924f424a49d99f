// The generalized mean of a graph's layers, and its pullback.
//
// A thread takes one pattern. With the pattern's levels l and the layers' shares b, its power sum
// is T = 1 + sum(b expm1(alpha l)), its log mean is m = log(T) / alpha, and its weight is shift
// expm1(m). The host replaces an alpha of 0 by one so small that m is its limit.

// A power sum below this has lost digits to cancellation, and is summed again from positive terms.
constexpr double SMALL_SUM = 1e-3;

// Below this |alpha|, the derivative in alpha comes from its series.
constexpr double SERIES_ALPHA = 1e-5;

struct Mean {
  double power_sum;
  double log_mean;
};

struct Pattern {
  int from;
  int to;
  const int* layers;
  const double* levels;

  __device__ double level_in(int layer) const {
    for (int k = from; k < to; k++) {
      if (layers[k] == layer) return levels[k];
    }
    return 0;
  }

  __device__ Mean mean(double alpha, int layer_count, const double* shares) const {
    double excess = 0;
#pragma unroll 1
    for (int k = from; k < to; k++) excess += shares[layers[k]] * expm1(alpha * levels[k]);
    if (1 + excess >= SMALL_SUM) return {1 + excess, log1p(excess) / alpha};
    double sum = 0;
#pragma unroll 1
    for (int layer = 0; layer < layer_count; layer++) {
      sum += shares[layer] * exp(alpha * level_in(layer));
    }
    return {sum, log(sum) / alpha};
  }

  // Returns dm/dalpha to first order: half the levels' variance, and alpha / 3 times their skew.
  __device__ double slope_near_zero(double alpha, const double* shares) const {
    double first = 0;
    double second = 0;
    double third = 0;
#pragma unroll 1
    for (int k = from; k < to; k++) {
      double level = levels[k];
      double term = shares[layers[k]] * level;
      first += term;
      second += term * level;
      third += term * level * level;
    }
    double variance = second - first * first;
    return variance / 2 + alpha / 3 * (third - first * (3 * variance + first * first));
  }
};

KERNEL weigh_patterns(int patterns, const int* starts, const int* layers, const double* levels,
                      double shift, double alpha, int layer_count, const double* shares,
                      double* __restrict__ weights) {
  Index p = thread_number();
  if (p >= patterns) return;
  Pattern pattern = {starts[p], starts[p + 1], layers, levels};
  weights[p] = shift * expm1(pattern.mean(alpha, layer_count, shares).log_mean);
}

// Differentiates sum(value weight). Writes each entry's part of the derivative in its layer's
// share.
// Sums: the function itself, and its derivative in alpha.
KERNEL pull_back_patterns(int patterns, const int* starts, const int* layers, const double* levels,
                          double shift, double alpha, int layer_count, const double* shares,
                          const double* values, double* __restrict__ by_entry, double* partials) {
  double total = 0;
  double by_alpha = 0;
  for (Index p = thread_number(); p < patterns; p += thread_count()) {
    Pattern pattern = {starts[p], starts[p + 1], layers, levels};
    Mean mean = pattern.mean(alpha, layer_count, shares);
    double weight = shift * expm1(mean.log_mean);
    double by_log_mean = values[p] * (weight + shift);
    double by_power_sum = by_log_mean / (alpha * mean.power_sum);
    bool small = mean.power_sum < SMALL_SUM;
    // The host removes whatever all layers' derivatives have in common. If every layer holds the
    // pattern, the -1 of expm1 is such a term, and it would drown small powers.
    bool whole_powers = small && pattern.to - pattern.from == layer_count;
    double slope = 0;
#pragma unroll 1
    for (int k = pattern.from; k < pattern.to; k++) {
      double growth = expm1(alpha * levels[k]);
      double power = small ? exp(alpha * levels[k]) : 1 + growth;
      slope += shares[layers[k]] * levels[k] * power;
      by_entry[k] = by_power_sum * (whole_powers ? power : growth);
    }
    total += values[p] * weight;
    by_alpha += fabs(alpha) < SERIES_ALPHA
                    ? by_log_mean * pattern.slope_near_zero(alpha, shares)
                    : by_power_sum * (slope - mean.power_sum * mean.log_mean);
  }
  store_sum(0, total, partials);
  store_sum(1, by_alpha, partials);
}
