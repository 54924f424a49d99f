// How threads find their work and combine their results.
//
// KernelSource.java joins the files of this folder, this one first, after the constants that both
// sides share, such as BLOCK. There are no includes, so NVRTC needs no toolkit headers.
//
// Grids are one-dimensional and blocks have BLOCK threads. Matrices lie row by row, unpadded. Every
// sum is taken in an order that the sizes alone decide, so results repeat to the last bit.

// Three resident blocks allow 80 registers a thread. Left to itself, ptxas spills to fit in more.
#define KERNEL extern "C" __global__ __launch_bounds__(BLOCK, 3) void

// A place in a matrix, which may hold more than 2^31 entries.
using Index = long long;
using Bits = unsigned long long;

constexpr int WARPS = BLOCK / WARP;
constexpr unsigned ALL_LANES = 0xffffffffu;

__device__ inline double infinity() { return __longlong_as_double(0x7ff0000000000000LL); }

__device__ inline Index thread_number() { return Index(blockIdx.x) * BLOCK + threadIdx.x; }

__device__ inline Index thread_count() { return Index(gridDim.x) * BLOCK; }

// A type that threads reduce overloads this, to return the value of the lane `distance` away.
__device__ inline double exchange(unsigned mask, double value, int distance) {
  return __shfl_xor_sync(mask, value, distance);
}

__device__ inline float exchange(unsigned mask, float value, int distance) {
  return __shfl_xor_sync(mask, value, distance);
}

// Neighboring lanes of a warp that share one item, such as a row. The size is a power of two. A
// team's shuffles name its own lanes only, so teams may loop and return independently.
struct Team {
  int size;
  int lane;
  unsigned mask;

  __device__ explicit Team(int lanes)
      : size(lanes),
        lane(threadIdx.x & (lanes - 1)),
        mask(ALL_LANES >> (WARP - lanes) << (threadIdx.x % WARP - lane)) {}

  __device__ Index number() const { return thread_number() >> (__ffs(size) - 1); }

  __device__ Index count() const { return thread_count() >> (__ffs(size) - 1); }

  // Gives every lane the combination of all lanes' values.
  template <class T, class Combine>
  __device__ T reduce(T value, Combine combine) const {
    for (int distance = size / 2; distance > 0; distance /= 2) {
      value = combine(value, exchange(mask, value, distance));
    }
    return value;
  }

  template <class Real>
  __device__ Real sum(Real value) const {
    return reduce(value, [](Real a, Real b) { return a + b; });
  }
};

// Gives thread 0 the combination of the whole block's values.
template <class T, class Combine>
__device__ T block_reduce(T value, Combine combine) {
  __shared__ T of_warps[WARPS];
  Team warp(WARP);
  value = warp.reduce(value, combine);
  if (warp.lane == 0) of_warps[threadIdx.x / WARP] = value;
  __syncthreads();
  if (threadIdx.x == 0) {
    for (int w = 1; w < WARPS; w++) value = combine(value, of_warps[w]);
  }
  __syncthreads();  // The next call writes of_warps again.
  return value;
}

struct Scan {
  Bits before;  // the sum over the threads before this one
  Bits total;   // the sum over the block
};

__device__ inline Scan block_scan(Bits value) {
  __shared__ Bits of_warps[WARPS];
  int lane = threadIdx.x % WARP;
  int warp = threadIdx.x / WARP;
  Bits through = value;
  for (int distance = 1; distance < WARP; distance *= 2) {
    Bits earlier = __shfl_up_sync(ALL_LANES, through, distance);
    if (lane >= distance) through += earlier;
  }
  if (lane == WARP - 1) of_warps[warp] = through;
  __syncthreads();
  Scan scan = {through - value, 0};
  for (int w = 0; w < WARPS; w++) {
    Bits sum = of_warps[w];
    if (w < warp) scan.before += sum;
    scan.total += sum;
  }
  __syncthreads();  // The next call writes of_warps again.
  return scan;
}

// Stores the block's share of one of a kernel's sums. The partials have one row a sum, and one
// column a block.
__device__ inline void store_sum(int which, double value, double* partials) {
  double sum = block_reduce(value, [](double a, double b) { return a + b; });
  if (threadIdx.x == 0) partials[which * gridDim.x + blockIdx.x] = sum;
}

// Gives every thread the sum of a row of partials that a kernel with this grid has stored.
__device__ inline double sum_of_blocks(int which, const double* partials) {
  __shared__ double total;
  double sum = 0;
  for (unsigned i = threadIdx.x; i < gridDim.x; i += BLOCK) sum += partials[which * gridDim.x + i];
  sum = block_reduce(sum, [](double a, double b) { return a + b; });
  if (threadIdx.x == 0) total = sum;
  __syncthreads();
  return total;
}

// Finishes the sums of another kernel, one a block.
KERNEL sum_partials(int blocks, const double* partials, double* totals) {
  double sum = 0;
  for (int i = threadIdx.x; i < blocks; i += BLOCK) sum += partials[blockIdx.x * blocks + i];
  store_sum(0, sum, totals);
}
