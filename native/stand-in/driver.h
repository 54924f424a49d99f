// The state of the stand-in driver, for its own files and the stand-in cuBLAS.
#pragma once

#include <cstddef>
#include <cstdint>
#include <mutex>

#include "abi.h"

#define API extern "C" EXPORT

namespace stand_in {

// The values of CUresult.
enum Result {
  SUCCESS = 0,
  INVALID_VALUE = 1,
  OUT_OF_MEMORY = 2,
  NOT_INITIALIZED = 3,
  NO_DEVICE = 100,
  INVALID_DEVICE = 101,
  INVALID_IMAGE = 200,
  INVALID_CONTEXT = 201,
  NO_BINARY_FOR_GPU = 209,
  INVALID_HANDLE = 400,
  NOT_FOUND = 500,
  ILLEGAL_ADDRESS = 700,
  LAUNCH_FAILED = 719,
  NOT_SUPPORTED = 801,
};

// A device, and its primary context.
struct Context {
  int capability;
  int retained = 0;
  // A kernel's failure. As on a GPU, later calls return it, until the context is released.
  Result failure = SUCCESS;
  int open_handles = 0;
};

// What tests read and set through cuCtxGetLimit and cuCtxSetLimit, in the order of StandIn.Dial.
enum Dial {
  BYTES_TRANSFERRED,   // between host and device, in either direction
  ALLOCATIONS,         // calls that took device memory, or tried to
  BYTES_IN_USE,
  FAILING_ALLOCATION,  // the allocation with this number fails
  CAPACITY,
  DEVICES,
  DRIVER_VERSION,
  LAUNCHES,            // of kernels, and calls of cuBLAS
  DOWNLOADS,
  DIAL_COUNT
};
EXPORT extern size_t dials[DIAL_COUNT];

// Opens a call that needs a current context, and keeps other threads out until it ends.
struct EXPORT Call {
  Call();
  std::lock_guard<std::mutex> lock;
  Context* context;
  Result status;
};

// Says on standard error why a call is refused, and returns the result.
EXPORT Result refuse(Result result, const char* format, ...) __attribute__((format(printf, 2, 3)));

// Counts an allocation, and returns whether a test wants this one to fail.
EXPORT bool allocation_fails();

struct Extent {
  uintptr_t begin;
  size_t size;

  bool holds(uintptr_t address, size_t bytes) const {
    return address - begin < size && bytes <= size - (address - begin);
  }
};

// Returns the context's allocation around an address, or an empty extent.
EXPORT Extent allocation_at(const Context* context, uintptr_t address);

// Frees what a context still holds, and returns how many allocations that were.
int free_all(const Context* context);

}  // namespace stand_in
