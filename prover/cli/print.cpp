#include "prover/cli/print.h"

#include "parser/clausify/print.h"
#include "parser/smtlib/write_horn.h"
#include "parser/smtlib/writer.h"

namespace sclt::cli {

std::string print_problem(Problem& problem, Task task) {
  if (task == Task::PrintSmtlib) return smtlib::write_script(problem);
  if (task == Task::PrintHorn) return smtlib::write_horn(problem);
  return print_clauses(problem, clausify(problem));
}

}  // namespace sclt::cli
