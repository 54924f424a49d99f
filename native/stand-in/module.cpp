// The driver's calls on modules and kernels. An image is a line of text from the stand-in NVRTC:
// the architecture that it was compiled for, and the path of a shared library.
#include <dlfcn.h>

#include <cstdio>
#include <cstring>
#include <list>

#include "launch.h"

namespace stand_in {
namespace {

struct Function {
  const Kernel* kernel;
  const Context* context;
};

struct Module {
  void* library;
  const Context* context;
  std::list<Function> functions;
};

std::list<Module> modules;

Module* find(const Module* handle, const Context* context) {
  for (Module& module : modules) {
    if (&module == handle && module.context == context) return &module;
  }
  return nullptr;
}

bool is_loaded(const Function* handle, const Context* context) {
  for (const Module& module : modules) {
    for (const Function& function : module.functions) {
      if (&function == handle) return function.context == context;
    }
  }
  return false;
}

// Machine code runs within its major version, and PTX on any later device.
bool runs_on(const char* kind, int architecture, int capability) {
  return architecture <= capability &&
         (strcmp(kind, "compute") == 0 || architecture / 10 == capability / 10);
}

Result grant_arguments(const Kernel& kernel, void** arguments, const Context* context) {
  if (kernel.parameter_count > MAX_PARAMETERS) return refuse(NOT_SUPPORTED, "too many parameters");
  Grant grants[MAX_PARAMETERS];
  int count = 0;
  for (int i = 0; i < kernel.parameter_count; i++) {
    Role role = kernel.parameters[i];
    if (role == Role::VALUE) continue;
    Extent extent = allocation_at(context, *static_cast<uintptr_t*>(arguments[i]));
    if (extent.size == 0) {
      return refuse(INVALID_VALUE, "argument %d of %s is not device memory", i + 1, kernel.name);
    }
    grants[count++] = {extent, role == Role::WRITES};
  }
  watch(kernel, grants, count);
  return SUCCESS;
}

}  // namespace

API Result cuModuleLoadData(Module** module, const char* image) {
  Call call;
  if (call.status) return call.status;
  char kind[8];
  int architecture;
  int path = 0;
  if (sscanf(image, "%7[a-z]_%d %n", kind, &architecture, &path) != 2) return INVALID_IMAGE;
  if (!runs_on(kind, architecture, call.context->capability)) return NO_BINARY_FOR_GPU;
  if (allocation_fails()) return OUT_OF_MEMORY;
  void* library = dlopen(image + path, RTLD_NOW | RTLD_NODELETE);
  if (!library) return refuse(INVALID_IMAGE, "%s", dlerror());
  *module = &modules.emplace_back(Module{library, call.context, {}});
  call.context->open_handles++;
  return SUCCESS;
}

API Result cuModuleUnload(Module* handle) {
  Call call;
  if (call.status) return call.status;
  if (!find(handle, call.context)) return refuse(INVALID_HANDLE, "not a module of this context");
  modules.remove_if([=](const Module& module) { return &module == handle; });
  call.context->open_handles--;
  return SUCCESS;
}

API Result cuModuleGetFunction(Function** function, Module* handle, const char* name) {
  Call call;
  if (call.status) return call.status;
  Module* module = find(handle, call.context);
  if (!module) return refuse(INVALID_HANDLE, "not a module of this context");
  char symbol[200];
  snprintf(symbol, sizeof symbol, "stand_in_%s", name);
  auto kernel = static_cast<const Kernel*>(dlsym(module->library, symbol));
  if (!kernel) return refuse(NOT_FOUND, "there is no kernel %s", name);
  *function = &module->functions.emplace_back(Function{kernel, call.context});
  return SUCCESS;
}

API Result cuLaunchKernel(Function* function, unsigned blocks, unsigned grid_y, unsigned grid_z,
                          unsigned threads, unsigned block_y, unsigned block_z,
                          unsigned shared_bytes, void* stream, void** arguments, void** extra) {
  Call call;
  if (call.status) return call.status;
  if (!is_loaded(function, call.context)) {
    return refuse(INVALID_HANDLE, "not a kernel of this context");
  }
  if (blocks == 0 || blocks > INT32_MAX || threads == 0 || threads > MAX_BLOCK) {
    return refuse(INVALID_VALUE, "cannot launch %u blocks of %u threads", blocks, threads);
  }
  if (grid_y != 1 || grid_z != 1 || block_y != 1 || block_z != 1 || shared_bytes != 0 || stream ||
      extra || !arguments) {
    return refuse(NOT_SUPPORTED, "only plain launches in one dimension are emulated");
  }
  if (Result result = grant_arguments(*function->kernel, arguments, call.context)) return result;
  dials[LAUNCHES]++;
  // A launch returns before its kernel runs, so only later calls can report a failure.
  call.context->failure = run_grid(*function->kernel, blocks, threads, arguments);
  return SUCCESS;
}

}  // namespace stand_in
