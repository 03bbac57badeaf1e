#pragma once

// FLINT's headers define macros that must not spread: include this in the sources of theory/number only.

// clang-format off
#include <gmp.h>
#include <flint/flint.h>
#include <flint/fmpz.h>
#include <flint/fmpq.h>
// clang-format on

#ifdef SCLT_STATIC_FLINT

#define FLINT(function) (function)

#else

/// A function of FLINT, as in `FLINT(fmpq_add)(sum, a, b)`. Loading the shared library takes longer than
/// solving a small problem, so it waits for the first such call.
#define FLINT(function)                                                                          \
  ([] {                                                                                          \
    static const auto found = reinterpret_cast<decltype(&(function))>(find_in_flint(#function)); \
    return found;                                                                                \
  }())

namespace sclt {

/// Throws std::bad_alloc or std::runtime_error if the library cannot be loaded.
void* find_in_flint(const char* name);

}  // namespace sclt

#endif
