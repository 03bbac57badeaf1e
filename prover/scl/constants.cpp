#include "prover/scl/constants.h"

#include <algorithm>

namespace sclt::scl {

Constant Constants::add(const Rational& value) {
  const Constant constant(values_.size());
  by_value_.emplace(value, constant);
  values_.push_back(value);
  return constant;
}

Constant Constants::find(const Rational& value) const {
  const auto found = by_value_.find(value);
  return found == by_value_.end() ? Constant() : found->second;
}

std::span<const Constant> Constants::ascending() {
  if (ascending_.size() != size()) {
    while (ascending_.size() < size()) ascending_.push_back((*this)[ascending_.size()]);
    std::sort(ascending_.begin(), ascending_.end(),
              [&](Constant a, Constant b) { return value(a) < value(b); });
  }
  return ascending_;
}

}  // namespace sclt::scl
