#include "prover/cli/watchdog.h"

#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <csignal>
#include <ctime>

#include "prover/cli/memory.h"

namespace sclt::cli {
namespace {

using std::chrono::milliseconds;
using std::chrono::nanoseconds;

constexpr nanoseconds kMemoryInterval = milliseconds(4);
constexpr nanoseconds kProgressDelay = milliseconds(1000);
constexpr nanoseconds kProgressInterval = milliseconds(250);
/// How long a run that is over waits for a reader that has stopped reading.
constexpr nanoseconds kPatience = milliseconds(350);

sigset_t ending_signals() {
  sigset_t signals;
  sigemptyset(&signals);
  for (const int signal : {SIGTERM, SIGINT, SIGALRM, SIGXCPU}) sigaddset(&signals, signal);
  return signals;
}

timespec to_timespec(nanoseconds time) {
  const auto seconds = std::chrono::duration_cast<std::chrono::seconds>(time);
  return {seconds.count(), (time - seconds).count()};
}

bool would_block(int descriptor) {
  pollfd request{descriptor, POLLOUT, 0};
  return poll(&request, 1, 0) == 0;
}

void exit_if_output_is_stalled(int /*signal*/) {
  if (would_block(STDERR_FILENO)) _exit(kExitError);
  if (!would_block(STDOUT_FILENO)) return;
  Writer errors(STDERR_FILENO);
  (errors << "sclt: cannot write to standard output: the reader has stalled\n").flush();
  _exit(kExitError);
}

/// Printing the status blocks if a pipe is full. A timer sees to it that the process ends all the same.
void limit_patience() {
  struct sigaction action {};
  action.sa_handler = exit_if_output_is_stalled;
  sigaction(SIGRTMIN, &action, nullptr);

  sigevent event{};
  event.sigev_notify = SIGEV_SIGNAL;
  event.sigev_signo = SIGRTMIN;
  const itimerspec schedule{to_timespec(kPatience), to_timespec(kPatience)};
  timer_t timer{};
  if (timer_create(CLOCK_MONOTONIC, &event, &timer) == 0) timer_settime(timer, 0, &schedule, nullptr);
}

[[noreturn]] void stop(Report& report, Status status, std::string_view message = {}) {
  limit_patience();
  report.finish(status, message);
}

/// Returns after `time`, unless a signal ends the run.
void await_signal(nanoseconds time, Report& report) {
  const sigset_t signals = ending_signals();
  const timespec timeout = to_timespec(time);
  switch (sigtimedwait(&signals, nullptr, &timeout)) {
    case SIGALRM:
    case SIGXCPU:
      stop(report, Status::Timeout);
    case SIGINT:
      stop(report, Status::GaveUp, "sclt: stopped by SIGINT\n");
    case SIGTERM:
      stop(report, Status::GaveUp, "sclt: stopped by SIGTERM\n");
    default:
      return;
  }
}

}  // namespace

void hold_signals() {
  const sigset_t signals = ending_signals();
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

void watch(const Options& options, const Measurements& measurements, Report& report) {
  const nanoseconds deadline =
      options.seconds > 0 ? std::chrono::ceil<nanoseconds>(std::chrono::duration<double>(options.seconds))
                          : nanoseconds::max();
  const std::uint64_t memory_limit = options.megabytes * kMegabyte;
  const nanoseconds interval = memory_limit != 0 ? kMemoryInterval : kProgressInterval;
  nanoseconds next_progress = kProgressDelay;
  for (;;) {
    const nanoseconds now = measurements.elapsed();
    if (now >= deadline) stop(report, Status::Timeout);
    if (memory_limit != 0 && memory_is_spent(memory_limit)) stop(report, Status::MemoryOut);
    if (report.shows_progress() && now >= next_progress && !would_block(STDERR_FILENO)) {
      report.show_progress();
      next_progress = now + kProgressInterval;
    }
    await_signal(std::min(interval, deadline - now), report);
  }
}

}  // namespace sclt::cli
