#include "prover/cli/run.h"

#include <spdlog/spdlog.h>

#include <algorithm>
#include <cerrno>
#include <exception>
#include <fstream>
#include <new>
#include <system_error>

#include "parser/clausify/clausify.h"
#include "parser/clausify/print.h"
#include "parser/sources.h"
#include "parser/tptp/reader.h"
#include "parser/tptp/words.h"
#include "prover/model/interpretation.h"
#include "prover/prove.h"

namespace sclt::cli {
namespace {

/// Returns the message for standard error if it fails.
std::string write_file(const std::string& path, const std::string& text) {
  std::ofstream file(path, std::ios::binary);
  file << text;
  file.close();
  return file ? "" : "sclt: cannot write " + path + ": " + std::generic_category().message(errno) + "\n";
}

std::string evidence(const std::string& form, std::string name, const std::string& text) {
  std::ranges::replace_if(name, tptp::is_control, '?');
  const std::string subject = form + " for " + name + "\n";
  return "% SZS output start " + subject + text + "% SZS output end " + subject;
}

[[noreturn]] void answer(Problem& problem, Outcome outcome, const Options& options, Report& report) {
  std::string body;
  if (options.prover.interpret && outcome.interpretation)
    body = evidence("Model", options.name(), model::write_tptp(problem.terms, *outcome.interpretation));
  std::string error;
  if (!outcome.picture.empty()) {
    error = write_file(options.plot_file, outcome.picture);
  } else if (options.prover.plot) {
    outcome.remarks.emplace_back("There is no model to draw, so no picture was written.");
  }
  report.finish({.message = error,
                 .status = status_of(outcome.verdict, problem.has_conjecture()),
                 .remarks = outcome.remarks,
                 .body = body,
                 .failed = !error.empty()});
}

/// Finishes while the problem is still alive: taking it apart can cost longer than solving it.
[[noreturn]] void run_tptp(Sources& sources, const Options& options, Measurements& measurements,
                           Report& report) {
  Problem problem = tptp::read(sources, sources.load(options.file), {.include_dirs = options.include_dirs});
  spdlog::info("read {} formulas", problem.formulas.size());

  measurements.enter(Phase::Clausifying);
  const ClauseSet clauses = clausify(problem);
  spdlog::info("{} clauses and {} ground formulas", clauses.clauses.size(), clauses.ground.size());
  if (options.task == Task::PrintClauses) report.finish({.body = print_clauses(problem, clauses)});

  measurements.enter(Phase::Searching);
  ProverOptions prover = options.prover;
  if (options.trace) prover.trace = [&](std::string_view line) { report.trace(line); };
  answer(problem, prove(problem, clauses, prover, measurements.statistics()), options, report);
}

[[noreturn]] void refuse(const Sources& sources, const Diagnostic& diagnostic, Report& report) {
  const Status status = status_of(diagnostic.kind);
  std::vector<std::string> remarks;
  // This is an answer rather than an error, so its reason belongs in a saved output.
  if (status == Status::Inappropriate && isatty(STDOUT_FILENO) == 0) {
    const std::string position = sources.position(diagnostic.place);
    remarks.push_back((position.empty() ? "" : position + ": ") + diagnostic.what());
  }
  report.finish({.message = sources.describe(diagnostic), .status = status, .remarks = remarks});
}

[[noreturn]] void admit_defect(const std::string& cause, Report& report) {
  report.finish(Status::GaveUp, "sclt: internal error: " + cause +
                                    "\nPlease report this, with the problem and the command line.\n");
}

}  // namespace

void run(const Options& options, Measurements& measurements, Report& report) {
  Sources sources;
  try {
    run_tptp(sources, options, measurements, report);
  } catch (const Diagnostic& diagnostic) {
    refuse(sources, diagnostic, report);
  } catch (const std::bad_alloc&) {
    report.finish(Status::MemoryOut);
  } catch (const std::exception& error) {
    admit_defect(error.what(), report);
  } catch (...) {
    admit_defect("an unknown exception", report);
  }
}

}  // namespace sclt::cli
