#include "prover/model/cut.h"

#include <algorithm>

#include "theory/linear/projection.h"

namespace sclt::model {
namespace {

std::uint32_t position_of(const Rational& value, const Thresholds& thresholds) {
  const auto above = std::lower_bound(thresholds.begin(), thresholds.end(), value);
  return 2 * static_cast<std::uint32_t>(above - thresholds.begin()) +
         (above != thresholds.end() && *above == value ? 1 : 0);
}

/// The first and the last of a run of positions.
using Run = std::pair<std::uint32_t, std::uint32_t>;
using Box = std::vector<Run>;

void merge_along(std::size_t dimension, std::vector<Box>& boxes) {
  for (Box& box : boxes) std::swap(box[dimension], box.back());
  std::ranges::sort(boxes);
  std::vector<Box> merged;
  for (Box& box : boxes) {
    if (!merged.empty() && merged.back().back().second + 1 == box.back().first &&
        std::equal(box.begin(), box.end() - 1, merged.back().begin())) {
      merged.back().back().second = box.back().second;
    } else {
      merged.push_back(std::move(box));
    }
  }
  for (Box& box : merged) std::swap(box[dimension], box.back());
  boxes = std::move(merged);
}

void confine(const LinearTerm& term, Run run, const Thresholds& thresholds, Conjunction& constraint) {
  const auto relation = [](std::uint32_t end) { return end % 2 == 1 ? Relation::LessEqual : Relation::Less; };
  if (run.first > 0)
    constraint.push_back(compare(LinearTerm(thresholds[(run.first - 1) / 2]), relation(run.first), term));
  if (run.second < 2 * thresholds.size())
    constraint.push_back(compare(term, relation(run.second), LinearTerm(thresholds[run.second / 2])));
}

}  // namespace

Cut::Cut(const Axes& axes, std::vector<Thresholds> thresholds)
    : axes_(&axes), thresholds_(std::move(thresholds)) {}

std::span<const Cut::Form> Cut::forms(SymbolId predicate) const {
  const auto found = forms_.find(predicate);
  return found == forms_.end() ? std::span<const Form>() : found->second;
}

Cell Cut::cell(const Literal& literal, Valuation value) const {
  Cell cell{literal.predicate.id};
  const std::vector<std::uint32_t>& axes = axes_->arguments[literal.predicate.id];
  for (std::size_t i = 0; i < axes.size(); ++i) {
    const Argument argument = literal.arguments[i];
    if (!argument.is_variable()) {
      cell.push_back(axes_->context.element(argument.constant()).id);
    } else if (axes[i] == Axes::kDiscrete) {
      cell.push_back(static_cast<std::uint32_t>(value(argument.variable()).to_int64().value_or(0)));
    } else {
      cell.push_back(position_of(value(argument.variable()), thresholds_[axes[i]]));
    }
  }
  const auto argument = [&](Variable place) -> const Rational& {
    return value(literal.arguments[place.id].variable());
  };
  for (const Form& form : forms(literal.predicate))
    cell.push_back(position_of(form.term.evaluate(argument), *form.thresholds));
  return cell;
}

std::span<const Rational> Cut::test_points(std::uint32_t axis, std::int64_t per_gap) {
  std::vector<Rational>& points = test_points_[{axis, per_gap}];
  if (!points.empty()) return points;
  const Thresholds& thresholds = thresholds_[axis];
  for (std::size_t i = 0; i < thresholds.size(); ++i) {
    const Rational step = i == 0 ? Rational(1) : (thresholds[i] - thresholds[i - 1]) / (per_gap + 1);
    for (std::int64_t j = per_gap; j >= 0; --j) points.push_back(thresholds[i] - step * j);
  }
  const Rational last = thresholds.empty() ? Rational(-1) : thresholds.back();
  for (std::int64_t j = 1; j <= per_gap; ++j) points.push_back(last + j);
  return points;
}

std::vector<Region> Cut::regions(std::span<const Cell> cells) const {
  const SymbolId predicate(cells.front().front());
  const std::vector<std::uint32_t>& axes = axes_->arguments[predicate.id];
  std::vector<Box> boxes;
  for (const Cell& cell : cells) {
    Box& box = boxes.emplace_back();
    for (std::size_t i = 1; i < cell.size(); ++i) box.emplace_back(cell[i], cell[i]);
  }
  for (std::size_t i = boxes.front().size(); i-- > 0;) {
    if (i >= axes.size() || axes[i] != Axes::kDiscrete) merge_along(i, boxes);
  }
  std::vector<Region> regions;
  for (const Box& box : boxes) {
    Region region;
    region.fixed.resize(axes.size());
    for (std::uint32_t i = 0; i < axes.size(); ++i) {
      if (axes[i] == Axes::kDiscrete) {
        region.fixed[i] = Rational(box[i].first);
      } else if (box[i].first == box[i].second && box[i].first % 2 == 1) {
        region.fixed[i] = thresholds_[axes[i]][box[i].first / 2];
      } else {
        confine(LinearTerm(Variable{i}), box[i], thresholds_[axes[i]], region.constraint);
      }
    }
    std::size_t dimension = axes.size();
    for (const Form& form : forms(predicate)) {
      LinearTerm term = form.term;
      for (const Monomial& each : form.term.monomials()) {
        if (const std::optional<Rational>& value = region.fixed[each.variable.id])
          term.substitute(each.variable, LinearTerm(*value));
      }
      confine(term, box[dimension++], *form.thresholds, region.constraint);
    }
    if (tidy(region.constraint)) regions.push_back(std::move(region));
  }
  return regions;
}

}  // namespace sclt::model
