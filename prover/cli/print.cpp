#include "prover/cli/print.h"

#include "parser/clausify/print.h"

namespace sclt::cli {

std::string print_problem(Problem& problem, Task /*task*/) {
  return print_clauses(problem, clausify(problem));
}

}  // namespace sclt::cli
