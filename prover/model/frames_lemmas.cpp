#include "prover/model/frames_lemmas.h"

#include <algorithm>

namespace sclt::model::frames {

Frames::Frames(const System& horn_system, cdclt::Counters& counters, std::uint64_t& work_done)
    : system(horn_system),
      work(work_done),
      counters_(counters),
      lemmas_(system.predicates.size()),
      steps_(system.rules.size()),
      users_(system.predicates.size()),
      bases_(system.predicates.size()),
      successors_(system.predicates.size()) {
  for (std::uint32_t i = 0; i < system.rules.size(); ++i) {
    const Rule& rule = system.rules[i];
    (rule.premises.empty() ? bases_ : successors_)[rule.head.predicate].push_back(i);
    for (const Application& premise : rule.premises) {
      std::vector<std::uint32_t>& users = users_[premise.predicate];
      if (users.empty() || users.back() != i) users.push_back(i);
    }
  }
}

Step& Frames::fresh_step(std::uint32_t rule) {
  std::unique_ptr<Step>& step = steps_[rule];
  if (step && !step->is_cluttered()) return *step;
  step = std::make_unique<Step>(system.rules[rule], faces, counters_, work);
  std::vector<Head> seen;
  for (const Application& premise : system.rules[rule].premises) {
    if (std::ranges::find(seen, premise.predicate) != seen.end()) continue;
    seen.push_back(premise.predicate);
    for (const Lemma* lemma : lemmas_[premise.predicate])
      step->add_lemma(lemma->predicate, lemma->cube, lemma->level);
  }
  step->mark_tidy();
  return *step;
}

/// A rule that leads into the cube moves to the front, since it is likely to do so again.
Frames::Reply Frames::ask_rules(std::span<std::uint32_t> rules, const Question& question,
                                std::uint64_t work_limit) {
  Reply reply{cdclt::Answer::Unsatisfiable};
  for (auto rule = rules.begin(); rule != rules.end(); ++rule) {
    Step& solver = fresh_step(*rule);
    const cdclt::Answer answer = solver.ask(question, work_limit);
    if (answer != cdclt::Answer::Unsatisfiable) {
      std::rotate(rules.begin(), rule, rule + 1);
      return {answer, rules.front()};
    }
    for (const Face face : question.cube) {
      if (solver.is_in_core(face) && std::ranges::find(reply.core, face) == reply.core.end())
        reply.core.push_back(face);
    }
  }
  return reply;
}

Frames::Reply Frames::ask(Head predicate, const Cube& cube, Level level, const Cube& avoided,
                          std::uint64_t work_limit) {
  Reply reply = ask_rules(bases_[predicate], {cube}, work_limit);
  if (!reply.is_blocked() || level == 0) return reply;
  reply = ask_rules(successors_[predicate], {cube, level - 1, &avoided}, work_limit);
  if (!reply.is_blocked() || reply.core.size() == cube.size()) return reply;
  // With the core's faces first, the bases ask for no others unless they must.
  Cube ordered = reply.core;
  for (const Face face : cube) {
    if (std::ranges::find(reply.core, face) == reply.core.end()) ordered.push_back(face);
  }
  for (const Face face : ask_rules(bases_[predicate], {ordered}, UINT64_MAX).core) {
    if (std::ranges::find(reply.core, face) == reply.core.end()) reply.core.push_back(face);
  }
  return reply;
}

void Frames::add_outside(const Application& premise, const Cube& cube, const Values& arguments,
                         Conjunction& out) const {
  const auto broken = std::ranges::find_if(cube, [&](Face face) { return !faces.holds(face, arguments); });
  work += 20;
  if (broken != cube.end()) out.push_back(premise.apply(faces[*broken]).negated());
}

void Frames::add_frame_branch(const Application& premise, Level level, const Values& point,
                              Conjunction& out) const {
  const Values arguments = premise.values_in(point);
  std::vector<bool> is_taken(faces.size());
  for (const Lemma* lemma : lemmas_[premise.predicate]) {
    work += 2;
    if (lemma->level < level || std::ranges::any_of(lemma->cube, [&](Face face) { return is_taken[face]; }))
      continue;
    const auto broken =
        std::ranges::find_if(lemma->cube, [&](Face face) { return !faces.holds(face, arguments); });
    work += 20;
    if (broken == lemma->cube.end()) continue;
    is_taken[*broken] = true;
    out.push_back(premise.apply(faces[*broken]).negated());
  }
}

Lemma& Frames::add(Head predicate, Cube cube, Level level) {
  const std::uint64_t mask = faces.mask(cube);
  Lemma& lemma = store_.emplace_back(Lemma{predicate, std::move(cube), level, mask});
  lemmas_[predicate].push_back(&lemma);
  announce(lemma);
  return lemma;
}

void Frames::announce(Lemma& lemma) {
  work += 20 + lemmas_[lemma.predicate].size();
  std::erase_if(lemmas_[lemma.predicate], [&](Lemma* other) {
    other->is_subsumed = other != &lemma && other->level <= lemma.level && (lemma.mask & ~other->mask) == 0 &&
                         faces.contains(lemma.cube, other->cube);
    if (other->is_subsumed) other->obstacle.reset();
    return other->is_subsumed;
  });
  changes_.push_back(&lemma);
  for (const std::uint32_t rule : users_[lemma.predicate]) {
    if (steps_[rule]) steps_[rule]->add_lemma(lemma.predicate, lemma.cube, lemma.level);
  }
}

bool Frames::still_obstructs(Lemma& lemma) const {
  if (!lemma.obstacle) return false;
  for (const Application& premise : system.rules[lemma.obstacle->rule].premises) {
    const Values arguments = premise.values_in(lemma.obstacle->point);
    for (std::size_t i = lemma.obstacle->changes; i < changes_.size(); ++i) {
      const Lemma& other = *changes_[i];
      ++work;
      if (other.level < lemma.level || other.predicate != premise.predicate || other.is_subsumed) continue;
      work += 5;
      if (faces.holds(other.cube, arguments)) return false;
    }
  }
  lemma.obstacle->changes = changes_.size();
  return true;
}

cdclt::Answer Frames::push(Lemma& lemma, std::uint64_t work_limit) {
  if (still_obstructs(lemma)) return cdclt::Answer::Satisfiable;
  lemma.obstacle.reset();
  const Reply reply = ask_rules(successors_[lemma.predicate], {lemma.cube, lemma.level}, work_limit);
  if (reply.answer == cdclt::Answer::Satisfiable)
    lemma.obstacle = {reply.rule, step(reply.rule).point(), changes_.size()};
  if (reply.is_blocked()) {
    ++lemma.level;
    announce(lemma);
  }
  return reply.answer;
}

std::optional<Level> Frames::blocked_level(Head predicate, const Cube& cube) const {
  const std::uint64_t mask = faces.mask(cube);
  std::optional<Level> best;
  work += 10 + (2 * lemmas_[predicate].size());
  for (const Lemma* lemma : lemmas_[predicate]) {
    if ((lemma->mask & ~mask) == 0 && (!best || lemma->level > *best) && faces.contains(lemma->cube, cube))
      best = lemma->level;
  }
  return best;
}

}  // namespace sclt::model::frames
