#include "prover/cli/status.h"

#include <array>

namespace sclt::cli {
namespace {

struct Meaning {
  std::string_view name;
  int exit_code;
};

/// In the order of Status.
constexpr auto kMeanings = std::to_array<Meaning>({
    {"Theorem", kExitAnswered},
    {"CounterSatisfiable", kExitAnswered},
    {"Unsatisfiable", kExitAnswered},
    {"Satisfiable", kExitAnswered},
    {"Timeout", kExitNoAnswer},
    {"MemoryOut", kExitNoAnswer},
    {"GaveUp", kExitNoAnswer},
    {"Inappropriate", kExitNoAnswer},
    {"SyntaxError", kExitError},
    {"TypeError", kExitError},
    {"InputError", kExitError},
    {"UsageError", kExitError},
});
static_assert(kMeanings.size() == static_cast<std::size_t>(Status::UsageError) + 1);

}  // namespace

std::string_view name_of(Status status) { return kMeanings[static_cast<std::size_t>(status)].name; }

int exit_code_of(Status status) { return kMeanings[static_cast<std::size_t>(status)].exit_code; }

Status status_of(Verdict verdict, bool has_conjecture) {
  switch (verdict) {
    case Verdict::Satisfiable:
      return has_conjecture ? Status::CounterSatisfiable : Status::Satisfiable;
    case Verdict::Unsatisfiable:
      return has_conjecture ? Status::Theorem : Status::Unsatisfiable;
    case Verdict::GaveUp:
      break;
  }
  return Status::GaveUp;
}

Status status_of(Diagnostic::Kind kind) {
  switch (kind) {
    case Diagnostic::Kind::SyntaxError:
      return Status::SyntaxError;
    case Diagnostic::Kind::TypeError:
      return Status::TypeError;
    case Diagnostic::Kind::InputError:
      return Status::InputError;
    case Diagnostic::Kind::Inappropriate:
      break;
  }
  return Status::Inappropriate;
}

}  // namespace sclt::cli
