#include "prover/cli/large_stack.h"

#include <pthread.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include <csignal>
#include <span>

#include "prover/cli/memory.h"

namespace sclt::cli {
namespace {

constexpr std::size_t kLargestMapping = 2048 * kMegabyte;
constexpr std::size_t kSmallestMapping = 4 * kMegabyte;
// The mapping holds, from its low end: the signal handler's stack, the guard, and the thread's stack.
constexpr std::size_t kHandlerStackSize = kMegabyte / 4;
constexpr std::size_t kGuardSize = kMegabyte;

/// What the thread and its signal handler need.
struct Worker {
  std::function<void()> work;
  void (*on_overflow)() = nullptr;
  std::span<char> handler_stack;
  std::span<char> guard;
  struct sigaction previous_action {};
};
Worker worker;

/// Leaves three quarters of a limited address space to the heap.
std::size_t affordable_size() {
  std::size_t size = kLargestMapping;
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    rlimit limit{};
    if (getrlimit(resource, &limit) != 0) continue;
    while (size > kSmallestMapping && size > limit.rlim_cur / 4) size /= 2;
  }
  return size;
}

std::span<char> map_stack() {
  for (std::size_t size = affordable_size(); size >= kSmallestMapping; size /= 2) {
    void* start = mmap(nullptr, size, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
    if (start != MAP_FAILED) return {static_cast<char*>(start), size};
  }
  return {};
}

void on_fault(int signal, siginfo_t* fault, void* /*context*/) {
  const auto offset = reinterpret_cast<std::uintptr_t>(fault->si_addr) -
                      reinterpret_cast<std::uintptr_t>(worker.guard.data());
  if (offset < worker.guard.size()) worker.on_overflow();
  // Any other fault is a defect, and stays a crash.
  sigaction(signal, &worker.previous_action, nullptr);
  if (fault->si_code <= 0) raise(signal);
}

void* run_worker(void* /*argument*/) {
  stack_t handler_stack{};
  handler_stack.ss_sp = worker.handler_stack.data();
  handler_stack.ss_size = worker.handler_stack.size();
  sigaltstack(&handler_stack, nullptr);

  struct sigaction action {};
  action.sa_sigaction = on_fault;
  action.sa_flags = SA_SIGINFO | SA_ONSTACK;
  sigaction(SIGSEGV, &action, &worker.previous_action);

  worker.work();
  return nullptr;
}

}  // namespace

bool start_on_large_stack(const std::function<void()>& work, void (*on_overflow)()) {
  const std::span<char> mapping = map_stack();
  if (mapping.empty()) return false;
  worker.work = work;
  worker.on_overflow = on_overflow;
  worker.handler_stack = mapping.first(kHandlerStackSize);
  worker.guard = mapping.subspan(kHandlerStackSize, kGuardSize);
  if (mprotect(worker.guard.data(), worker.guard.size(), PROT_NONE) != 0) return false;

  const std::span<char> stack = mapping.subspan(kHandlerStackSize + kGuardSize);
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
  pthread_t thread{};
  const bool started = pthread_attr_setstack(&attributes, stack.data(), stack.size()) == 0 &&
                       pthread_create(&thread, &attributes, run_worker, nullptr) == 0;
  pthread_attr_destroy(&attributes);
  return started;
}

}  // namespace sclt::cli
