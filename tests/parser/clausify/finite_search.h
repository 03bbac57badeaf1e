#pragma once

#include <map>
#include <optional>
#include <vector>

#include "theory/logic/terms.h"

namespace sclt::test {

/// Brute force over two elements for each free sort, and the test points -1, 0 and 1 for numbers. This is
/// exact for formulas that compare numbers with 0 only.
class FiniteSearch {
 public:
  /// A symbol and its arguments.
  using Cell = std::pair<SymbolId, std::vector<int>>;

  explicit FiniteSearch(const Terms& terms) : terms_(terms) {}

  static std::vector<int> domain(SortId sort) {
    return is_arithmetic(sort) ? std::vector{-1, 0, 1} : std::vector{0, 1};
  }

  /// Whether the table has an extension in which the formula holds.
  bool is_satisfiable(TermId formula) {
    missing_.reset();
    if (const auto truth = value(formula)) return *truth != 0;
    const Cell cell = missing_.value();
    bool found = false;
    for (const int choice : domain(terms_.signature[cell.first].result)) {
      table[cell] = choice;
      found = found || is_satisfiable(formula);
    }
    table.erase(cell);
    return found;
  }

  std::map<Cell, int> table;

 private:
  /// Unknown while it depends on a cell that the table lacks.
  using Value = std::optional<int>;

  Value value(TermId term) {
    const auto before = missing_;
    const Value result = evaluate(term);
    if (result) missing_ = before;
    return result;
  }

  Value evaluate(TermId term) {
    const auto parts = terms_.children(term);
    const Kind kind = terms_.kind(term);
    if (kind == Kind::Variable) return variables_.at(term);
    if (kind == Kind::Forall || kind == Kind::Exists) return quantified(parts, kind == Kind::Exists ? 1 : 0);
    std::vector<int> values;
    for (std::size_t i = 0; i < parts.size(); ++i) {
      const Value part = value(parts[i]);
      if (kind == Kind::And && part == 0) return 0;
      if ((kind == Kind::Or && part == 1) || (kind == Kind::Implies && part == static_cast<int>(i))) return 1;
      if (part) values.push_back(*part);
    }
    return values.size() == parts.size() ? operation(term, values) : std::nullopt;
  }

  Value quantified(std::span<const TermId> parts, int decisive) {
    if (parts.size() == 1) return value(parts[0]);
    const int outer = variables_[parts[0]];
    Value result = 1 - decisive;
    for (const int choice : domain(terms_.sort(parts[0]))) {
      if (result == decisive) break;
      variables_[parts[0]] = choice;
      const Value instance = quantified(parts.subspan(1), decisive);
      if (instance != 1 - decisive) result = instance;
    }
    variables_[parts[0]] = outer;
    return result;
  }

  Value operation(TermId term, const std::vector<int>& values) {
    switch (terms_.kind(term)) {
      case Kind::True:
      case Kind::And:
        return 1;
      case Kind::False:
      case Kind::Or:
      case Kind::Implies:
        return 0;
      case Kind::Not:
        return 1 - values[0];
      case Kind::Iff:
      case Kind::Equal:
        return values[0] == values[1];
      case Kind::Less:
        return values[0] < values[1];
      case Kind::LessEqual:
        return values[0] <= values[1];
      case Kind::Ite:
        return values[2 - values[0]];
      case Kind::Numeral:
        return static_cast<int>(terms_.value(term).to_int64().value());
      default:
        break;
    }
    if (terms_.kind(term) != Kind::Apply) throw std::logic_error("an operation that leaves the test points");
    const Cell cell{terms_.symbol(term), values};
    if (const auto known = table.find(cell); known != table.end()) return known->second;
    if (!missing_) missing_ = cell;
    return std::nullopt;
  }

  const Terms& terms_;
  std::map<TermId, int> variables_;
  std::optional<Cell> missing_;
};

}  // namespace sclt::test
