#pragma once

#include <random>
#include <string>
#include <vector>

namespace sclt::scl {

/// A few short clauses over p, q and r under bounds and orders, and optionally sums and the parameter a.
inline std::vector<std::string> random_clauses(std::uint64_t seed, bool sums, bool parameter) {
  std::mt19937_64 random(seed);
  const auto pick = [&](const std::vector<std::string>& choices) {
    return choices[random() % choices.size()];
  };
  const auto variable = [&] { return pick({"X", "X", "Y"}); };
  const auto side = [&] {
    if (sums && random() % 4 == 0) return "$sum(" + variable() + ",1.0)";
    return parameter && random() % 4 == 0 ? "a" : pick({"Y", "0.0", "1.0", "2.0"});
  };
  const auto comparison = [&] {
    const std::string left = variable();
    const std::string right = side();
    if (random() % 4 == 0) return "(" + left + pick({" = ", " = ", " != "}) + right + ")";
    return pick({"$less(", "$lesseq(", "$greater(", "$greatereq("}) + left + "," + right + ")";
  };
  const auto literal = [&] {
    std::string text = pick({"", "~"}) + (random() % 4 == 0 ? "r(Y," : pick({"p(", "q("}));
    return text + variable() + ")";
  };
  std::vector<std::string> clauses(4 + random() % 6);
  for (std::string& clause : clauses) {
    clause = "(" + comparison();
    if (random() % 3 == 0) clause += pick({" & ", " & ", " | "}) + comparison();
    clause += ") => (" + literal();
    for (std::size_t more = random() % 5; more > 0; more /= 3) clause += " | " + literal();
    clause += ")";
  }
  return clauses;
}

}  // namespace sclt::scl
