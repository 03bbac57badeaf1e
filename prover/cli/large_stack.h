#pragma once

#include <functional>

namespace sclt::cli {

/// Starts `work` on a thread with a stack of 2 GB, or less under a limit on the address space. Only the pages
/// that it touches take memory. If the stack overflows, `on_overflow` is called from a signal handler, and
/// must not return. Gives false if there is no memory for a thread. For one call per process.
bool start_on_large_stack(const std::function<void()>& work, void (*on_overflow)());

}  // namespace sclt::cli
