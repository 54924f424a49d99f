// The stand-in for cuBLAS. Matrices are column-major, scalars lie on the host, and an output is not
// read when beta is 0.
#include <algorithm>

#include "driver.h"

namespace stand_in {
namespace {

// The values of cublasStatus_t and cublasOperation_t.
enum Status { OK = 0, UNINITIALIZED = 1, ALLOC_FAILED = 3, INVALID = 7, EXECUTION_FAILED = 13 };
enum Operation { AS_IS = 0, TRANSPOSED = 1 };

struct Handle {
  Context* context;
};

Status reject(const char* reason) {
  refuse(INVALID_VALUE, "cuBLAS: %s", reason);
  return INVALID;
}

// A matrix as it is stored, and how the product reads it.
struct Operand {
  const double* data;
  long rows;
  long columns;
  long leading;
  Operation operation;

  double at(long i, long j) const {
    return operation == AS_IS ? data[i + j * leading] : data[j + i * leading];
  }

  long span() const { return rows == 0 || columns == 0 ? 0 : (columns - 1) * leading + rows; }

  bool overlaps(const Operand& other) const {
    return span() > 0 && data < other.data + other.span() && other.data < data + span();
  }
};

// Returns the operand that has this shape once the operation is applied.
Operand operand(const double* data, int rows, int columns, int leading, Operation operation) {
  if (operation == AS_IS) return {data, rows, columns, leading, operation};
  return {data, columns, rows, leading, operation};
}

Status check(const Context* context, const Operand& x) {
  if (x.operation != AS_IS && x.operation != TRANSPOSED) return reject("unknown operation");
  if (x.rows < 0 || x.columns < 0) return reject("a dimension is negative");
  if (x.leading < std::max(1L, x.rows)) return reject("a leading dimension is too small");
  auto address = reinterpret_cast<uintptr_t>(x.data);
  if (x.span() > 0 && !allocation_at(context, address).holds(address, x.span() * sizeof(double))) {
    return reject("an operand is not within device memory");
  }
  return OK;
}

Status multiply(const Handle* handle, const double* alpha, const Operand& a, const Operand& b,
                const double* beta, const Operand& c) {
  Call call;
  if (call.status) return EXECUTION_FAILED;
  if (!handle) return UNINITIALIZED;
  if (handle->context != call.context) return reject("the handle belongs to another context");
  for (const Operand& x : {a, b, c}) {
    if (Status status = check(call.context, x)) return status;
  }
  for (const double* scalar : {alpha, beta}) {
    if (!scalar || allocation_at(call.context, reinterpret_cast<uintptr_t>(scalar)).size > 0) {
      return reject("a scalar is not in host memory");
    }
  }
  if (a.overlaps(c) || b.overlaps(c)) return reject("the output overlaps an input");
  for (const Operand& x : {a, b, c}) {
    if (x.span() > INT32_MAX) return reject("an operand has 2^31 entries or more");
  }
  dials[LAUNCHES]++;
  long inner = a.operation == AS_IS ? a.columns : a.rows;
  for (long j = 0; j < c.columns; j++) {
    for (long i = 0; i < c.rows; i++) {
      double sum = 0;
      for (long k = 0; k < inner; k++) sum += a.at(i, k) * b.at(k, j);
      double& out = const_cast<double*>(c.data)[i + j * c.leading];
      out = *alpha * sum + (*beta == 0 ? 0 : *beta * out);
    }
  }
  return OK;
}

}  // namespace

API Status cublasCreate_v2(Handle** handle) {
  Call call;
  if (call.status) return UNINITIALIZED;
  if (allocation_fails()) return ALLOC_FAILED;
  *handle = new Handle{call.context};
  call.context->open_handles++;
  return OK;
}

API Status cublasDestroy_v2(Handle* handle) {
  Call call;
  if (call.status || !handle) return UNINITIALIZED;
  if (handle->context != call.context) return reject("the handle belongs to another context");
  delete handle;
  call.context->open_handles--;
  return OK;
}

API Status cublasDgemm_v2(Handle* handle, Operation of_a, Operation of_b, int m, int n, int k,
                          const double* alpha, const double* a, int lda, const double* b, int ldb,
                          const double* beta, double* c, int ldc) {
  return multiply(handle, alpha, operand(a, m, k, lda, of_a), operand(b, k, n, ldb, of_b), beta,
                  operand(c, m, n, ldc, AS_IS));
}

API Status cublasDgemv_v2(Handle* handle, Operation of_a, int m, int n, const double* alpha,
                          const double* a, int lda, const double* x, int incx, const double* beta,
                          double* y, int incy) {
  if (incx != 1 || incy != 1) return reject("only increments of 1 are emulated");
  auto column = [](const double* data, int length) {
    return operand(data, length, 1, std::max(1, length), AS_IS);
  };
  // As in every BLAS, an empty matrix leaves y as it is, and does not scale it.
  int outputs = m == 0 || n == 0 ? 0 : of_a == AS_IS ? m : n;
  return multiply(handle, alpha, {a, m, n, lda, of_a}, column(x, of_a == AS_IS ? n : m), beta,
                  column(y, outputs));
}

}  // namespace stand_in
