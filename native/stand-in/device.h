// The part of CUDA C++ that the kernels use, for g++. It is put before their source. Atomics on
// floating-point numbers are left out on purpose.
#include "abi.h"

#define __global__
#define __device__
#define __shared__ static
#define __launch_bounds__(threads, blocks)
#define threadIdx stand_in::thread_index()
#define blockIdx stand_in::block_index()
#define gridDim stand_in::grid_size()

extern "C" {
double exp(double);
double expm1(double);
double fabs(double);
double fmax(double, double);
double log(double);
double log1p(double);
double sqrt(double);

// The linker defines these.
extern char __bss_start[] __attribute__((visibility("hidden")));
extern char _end[] __attribute__((visibility("hidden")));
}

template <class T>
T min(T a, T b) {
  return a < b ? a : b;
}

inline int __ffs(int bits) { return __builtin_ffs(bits); }
inline double __longlong_as_double(long long bits) { return __builtin_bit_cast(double, bits); }
inline long long __double_as_longlong(double value) { return __builtin_bit_cast(long long, value); }

inline void __syncthreads(int line = __builtin_LINE()) { stand_in::sync_block(line); }

inline void __syncwarp(unsigned mask, int line = __builtin_LINE()) {
  stand_in::shuffle(mask, 0, threadIdx.x % 32, line);
}

namespace stand_in {

inline float value_of_lane(unsigned mask, float own, int source, int line) {
  auto bits = __builtin_bit_cast(unsigned, own);
  return __builtin_bit_cast(float, unsigned(shuffle(mask, bits, source, line)));
}

template <class T>
T value_of_lane(unsigned mask, T own, int source, int line) {
  auto bits = __builtin_bit_cast(unsigned long long, own);
  return __builtin_bit_cast(T, shuffle(mask, bits, source, line));
}

// One thread runs at a time, so a plain addition is atomic.
template <class T>
__attribute__((no_sanitize("thread"))) T fetch_and_add(T* address, T addend) {
  check_atomic(address);
  return (*address += addend) - addend;
}

template <class T>
constexpr Role role_of = Role::VALUE;
template <class T>
constexpr Role role_of<T*> = Role::WRITES;
template <class T>
constexpr Role role_of<const T*> = Role::READS;

template <auto kernel>
struct Entry;

template <class... Types, void (*kernel)(Types...)>
struct Entry<kernel> {
  static constexpr Role parameters[] = {role_of<Types>...};

  // The arguments lie in host memory, so these loads go unchecked.
  template <int... places>
  __attribute__((no_sanitize("thread"))) static void run(void* const* arguments) {
    kernel(*static_cast<Types*>(arguments[places])...);
  }

  static constexpr Kernel named(const char* name) {
    constexpr int count = sizeof...(Types);
    return {name, run<__integer_pack(count)...>, parameters, count, __bss_start, _end};
  }
};

}  // namespace stand_in

template <class T>
T __shfl_xor_sync(unsigned mask, T value, int distance, int line = __builtin_LINE()) {
  return stand_in::value_of_lane(mask, value, threadIdx.x % 32 ^ distance, line);
}

template <class T>
T __shfl_up_sync(unsigned mask, T value, unsigned distance, int line = __builtin_LINE()) {
  unsigned lane = threadIdx.x % 32;
  return stand_in::value_of_lane(mask, value, lane < distance ? lane : lane - distance, line);
}

inline int atomicAdd(int* address, int addend) { return stand_in::fetch_and_add(address, addend); }

inline unsigned atomicAdd(unsigned* address, unsigned addend) {
  return stand_in::fetch_and_add(address, addend);
}

#define STAND_IN_ENTRY(name) \
  extern "C" EXPORT const stand_in::Kernel stand_in_##name = stand_in::Entry<name>::named(#name);
