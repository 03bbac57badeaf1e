#pragma once

namespace sclt {

/// Makes FLINT and GMP call `handler`, which must not return, where they would abort for lack of memory.
/// Call it before other threads start.
void on_number_allocation_failure(void (*handler)());

/// Frees the calling thread's cache of large numbers. Each thread calls it before it ends.
void release_thread_numbers();

}  // namespace sclt
