// The driver's calls on devices and contexts.
#include <cstdarg>
#include <cstdio>
#include <cstdlib>
#include <iterator>

#include "driver.h"

namespace stand_in {
namespace {

// One that NVRTC knows, one that is newer than NVRTC, and one that is too old for the kernels.
Context devices[] = {{86}, {120}, {61}};

constexpr int FIRST_DIAL = 0x5100;
constexpr int CAPABILITY_MAJOR = 75;
constexpr int CAPABILITY_MINOR = 76;

std::mutex calls;
bool initialized;
thread_local Context* current;

Result check_device(int device) {
  if (!initialized) return refuse(NOT_INITIALIZED, "cuInit has not been called");
  return device >= 0 && size_t(device) < dials[DEVICES] ? SUCCESS : INVALID_DEVICE;
}

// For `emulate --count`: each process adds a line to a file as it ends.
__attribute__((destructor)) void report_counts() {
  const char* path = getenv("STAND_IN_COUNTS");
  if (FILE* file = path ? fopen(path, "a") : nullptr) {
    fprintf(file, "%zu %zu %zu\n", dials[LAUNCHES], dials[DOWNLOADS], dials[ALLOCATIONS]);
    fclose(file);
  }
}

bool is_dial(int limit) { return limit >= FIRST_DIAL && limit < FIRST_DIAL + DIAL_COUNT; }

}  // namespace

size_t dials[DIAL_COUNT] = {0, 0, 0, 0, 8'000'000'000, std::size(devices), 12060};

Call::Call() : lock(calls), context(current) {
  status = context && context->retained > 0
               ? context->failure
               : refuse(INVALID_CONTEXT, "this thread has no current context");
}

Result refuse(Result result, const char* format, ...) {
  char reason[400];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(reason, sizeof reason, format, arguments);
  va_end(arguments);
  fprintf(stderr, "CUDA stand-in: %s\n", reason);
  return result;
}

bool allocation_fails() { return ++dials[ALLOCATIONS] == dials[FAILING_ALLOCATION]; }

API Result cuInit(unsigned flags) {
  if (flags != 0) return INVALID_VALUE;
  initialized = dials[DEVICES] > 0;
  return initialized ? SUCCESS : NO_DEVICE;
}

API Result cuDriverGetVersion(int* version) {
  *version = int(dials[DRIVER_VERSION]);
  return SUCCESS;
}

API Result cuDeviceGetCount(int* count) {
  *count = int(dials[DEVICES]);
  return check_device(0);
}

API Result cuDeviceGet(int* device, int ordinal) {
  *device = ordinal;
  return check_device(ordinal);
}

API Result cuDeviceGetName(char* name, int length, int device) {
  snprintf(name, length, "emulated GPU for tests");
  return check_device(device);
}

API Result cuDeviceTotalMem_v2(size_t* bytes, int device) {
  *bytes = dials[CAPACITY];
  return check_device(device);
}

API Result cuDeviceGetAttribute(int* value, int attribute, int device) {
  if (Result result = check_device(device)) return result;
  if (attribute != CAPABILITY_MAJOR && attribute != CAPABILITY_MINOR) {
    return refuse(NOT_SUPPORTED, "device attribute %d is not emulated", attribute);
  }
  int capability = devices[device].capability;
  *value = attribute == CAPABILITY_MAJOR ? capability / 10 : capability % 10;
  return SUCCESS;
}

API Result cuDevicePrimaryCtxRetain(Context** context, int device) {
  std::lock_guard lock(calls);
  if (Result result = check_device(device)) return result;
  if (allocation_fails()) return OUT_OF_MEMORY;
  *context = &devices[device];
  devices[device].retained++;
  return SUCCESS;
}

// A real driver frees in silence what the last user leaves behind. Here that is an error, unless a
// failed kernel made it impossible to free anything.
API Result cuDevicePrimaryCtxRelease_v2(int device) {
  std::lock_guard lock(calls);
  if (Result result = check_device(device)) return result;
  Context& context = devices[device];
  if (context.retained == 0) return refuse(INVALID_CONTEXT, "the context is not retained");
  if (--context.retained > 0) return SUCCESS;
  int leaks = free_all(&context) + context.open_handles;
  bool excused = context.failure != SUCCESS;
  context = {context.capability};
  if (leaks == 0 || excused) return SUCCESS;
  return refuse(INVALID_CONTEXT, "%d allocations, modules or handles have leaked", leaks);
}

API Result cuCtxSetCurrent(Context* context) {
  current = context;
  return check_device(0);
}

API Result cuCtxSynchronize() { return Call().status; }

API Result cuCtxGetLimit(size_t* value, int limit) {
  std::lock_guard lock(calls);
  if (!is_dial(limit)) return NOT_SUPPORTED;
  *value = dials[limit - FIRST_DIAL];
  return SUCCESS;
}

API Result cuCtxSetLimit(int limit, size_t value) {
  std::lock_guard lock(calls);
  if (!is_dial(limit)) return NOT_SUPPORTED;
  dials[limit - FIRST_DIAL] = value;
  return SUCCESS;
}

}  // namespace stand_in
