// The driver's calls on memory. Device memory is host memory that is listed here.
#include <sys/mman.h>

#include <cstdlib>
#include <cstring>
#include <map>

#include "driver.h"

namespace stand_in {
namespace {

// Every byte of fresh memory, which reads as NaN or as -1.
constexpr int POISON = 0xff;

// The alignment, and the least distance between two allocations.
constexpr size_t GAP = 256;

// An allocation this large is not poisoned, and costs only the pages that are used. So a test can
// reach offsets beyond 2^31.
constexpr size_t VAST = size_t(1) << 32;

struct Allocation {
  size_t size;
  const Context* context;
};

std::map<uintptr_t, Allocation> allocations;

void* obtain(size_t size) {
  if (size >= VAST) {
    int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE;
    void* pages = mmap(nullptr, size + GAP, PROT_READ | PROT_WRITE, flags, -1, 0);
    return pages == MAP_FAILED ? nullptr : pages;
  }
  void* memory = aligned_alloc(GAP, (size / GAP + 2) * GAP);
  return memory ? memset(memory, POISON, size) : nullptr;
}

auto release(std::map<uintptr_t, Allocation>::iterator allocation) {
  void* memory = reinterpret_cast<void*>(allocation->first);
  size_t size = allocation->second.size;
  if (size >= VAST) {
    munmap(memory, size + GAP);
  } else {
    free(memory);
  }
  dials[BYTES_IN_USE] -= size;
  return allocations.erase(allocation);
}

Result check_device_side(const Call& call, const void* pointer, size_t bytes) {
  if (call.status) return call.status;
  auto address = reinterpret_cast<uintptr_t>(pointer);
  if (allocation_at(call.context, address).holds(address, bytes)) return SUCCESS;
  return refuse(INVALID_VALUE, "%zu bytes at %p are not within device memory", bytes, pointer);
}

Result transfer(void* to, const void* from, size_t bytes, const void* host, const void* device) {
  Call call;
  if (Result result = check_device_side(call, device, bytes)) return result;
  if (!host || allocation_at(call.context, reinterpret_cast<uintptr_t>(host)).size > 0) {
    return refuse(INVALID_VALUE, "%p is not host memory", host);
  }
  dials[BYTES_TRANSFERRED] += bytes;
  dials[DOWNLOADS] += to == host;
  memcpy(to, from, bytes);
  return SUCCESS;
}

size_t free_bytes() {
  return dials[CAPACITY] > dials[BYTES_IN_USE] ? dials[CAPACITY] - dials[BYTES_IN_USE] : 0;
}

}  // namespace

Extent allocation_at(const Context* context, uintptr_t address) {
  auto after = allocations.upper_bound(address);
  if (after == allocations.begin()) return {};
  auto [begin, allocation] = *--after;
  Extent extent = {begin, allocation.size};
  return allocation.context == context && extent.holds(address, 1) ? extent : Extent{};
}

int free_all(const Context* context) {
  size_t before = allocations.size();
  for (auto next = allocations.begin(); next != allocations.end();) {
    next = next->second.context == context ? release(next) : std::next(next);
  }
  return int(before - allocations.size());
}

API Result cuMemAlloc_v2(void** pointer, size_t bytes) {
  Call call;
  if (call.status) return call.status;
  if (bytes == 0) return refuse(INVALID_VALUE, "cannot allocate 0 bytes");
  *pointer = allocation_fails() || bytes > free_bytes() ? nullptr : obtain(bytes);
  if (!*pointer) return OUT_OF_MEMORY;
  allocations[reinterpret_cast<uintptr_t>(*pointer)] = {bytes, call.context};
  dials[BYTES_IN_USE] += bytes;
  return SUCCESS;
}

API Result cuMemFree_v2(void* pointer) {
  Call call;
  if (call.status) return call.status;
  auto allocation = allocations.find(reinterpret_cast<uintptr_t>(pointer));
  if (allocation == allocations.end() || allocation->second.context != call.context) {
    return refuse(INVALID_VALUE, "%p is not an allocation of this context", pointer);
  }
  release(allocation);
  return SUCCESS;
}

API Result cuMemGetInfo_v2(size_t* free, size_t* total) {
  Call call;
  *free = free_bytes();
  *total = dials[CAPACITY];
  return call.status;
}

API Result cuMemcpyHtoD_v2(void* to, const void* from, size_t bytes) {
  return transfer(to, from, bytes, from, to);
}

API Result cuMemcpyDtoH_v2(void* to, const void* from, size_t bytes) {
  return transfer(to, from, bytes, to, from);
}

API Result cuMemcpyDtoD_v2(char* to, const char* from, size_t bytes) {
  Call call;
  if (Result result = check_device_side(call, to, bytes)) return result;
  if (Result result = check_device_side(call, from, bytes)) return result;
  if (to < from + bytes && from < to + bytes) return refuse(INVALID_VALUE, "the copy overlaps");
  memcpy(to, from, bytes);
  return SUCCESS;
}

API Result cuMemsetD8_v2(void* to, unsigned char value, size_t bytes) {
  Call call;
  if (Result result = check_device_side(call, to, bytes)) return result;
  auto address = reinterpret_cast<uintptr_t>(to);
  bool whole = allocation_at(call.context, address).size == bytes;
  if (whole && bytes >= VAST && value == 0) {
    madvise(to, bytes, MADV_DONTNEED);
  } else {
    memset(to, value, bytes);
  }
  return SUCCESS;
}

}  // namespace stand_in
