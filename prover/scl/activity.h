#pragma once

#include <vector>

#include "prover/scl/ground.h"

namespace sclt::scl {

/// A heap of atoms, the one most active in recent conflicts on top. Ties go to the older atom.
class Activity {
 public:
  void make_room(std::size_t atoms) {
    score_.resize(atoms);
    place_.resize(atoms, kAbsent);
  }
  bool empty() const { return heap_.empty(); }
  AtomId top() const { return heap_.front(); }
  void insert(AtomId atom) {
    if (place_[atom.id] != kAbsent) return;
    heap_.push_back(atom);
    rise(heap_.size() - 1);
  }
  void pop() {
    place_[heap_.front().id] = kAbsent;
    const AtomId last = heap_.back();
    heap_.pop_back();
    if (heap_.empty()) return;
    std::size_t at = 0;
    for (std::size_t child = 1; child < heap_.size(); at = child, child = 2 * at + 1) {
      if (child + 1 < heap_.size() && before(heap_[child + 1], heap_[child])) ++child;
      if (!before(heap_[child], last)) break;
      put(heap_[child], at);
    }
    put(last, at);
  }
  void bump(AtomId atom) {
    score_[atom.id] += increment_;
    if (place_[atom.id] != kAbsent) rise(place_[atom.id]);
  }
  void decay() {
    increment_ /= 0.95;
    if (increment_ < 1e100) return;
    for (double& score : score_) score *= 1e-100;
    increment_ *= 1e-100;
  }

 private:
  static constexpr std::uint32_t kAbsent = UINT32_MAX;
  bool before(AtomId a, AtomId b) const {
    return score_[a.id] > score_[b.id] || (score_[a.id] == score_[b.id] && a < b);
  }
  void put(AtomId atom, std::size_t at) {
    heap_[at] = atom;
    place_[atom.id] = static_cast<std::uint32_t>(at);
  }
  void rise(std::size_t at) {
    const AtomId atom = heap_[at];
    for (; at > 0 && before(atom, heap_[(at - 1) / 2]); at = (at - 1) / 2) put(heap_[(at - 1) / 2], at);
    put(atom, at);
  }

  std::vector<AtomId> heap_;
  std::vector<double> score_;
  std::vector<std::uint32_t> place_;
  double increment_ = 1;
};

}  // namespace sclt::scl
