#include "prover/plot/axis.h"
#include "prover/plot/panel.h"

namespace sclt::plot {
namespace {

constexpr double kLeft = kMargin + 14;
constexpr double kRight = kPageWidth - kMargin - 14;
/// Heights within a panel.
constexpr double kTitle = 22;
constexpr double kValues = 42;
constexpr double kSet = 54;
constexpr double kAxis = 72;
constexpr double kHeight = 112;
constexpr double kCharacterWidth = 7;

double position(const Axis& axis, const Rational& value) {
  return kLeft + ((kRight - kLeft) * axis.fraction(value));
}

/// The profile along the x-axis, without the cuts at which nothing changes.
Profile ends_of(const Figure& figure) {
  const Profile all = profile(figure, {{0, 0}, {1, 0}});
  Profile result{{}, {all.parts.front()}};
  for (std::size_t i = 0; i < all.cuts.size(); ++i) {
    const Membership& at = all.parts[(2 * i) + 1];
    const Membership& after = all.parts[(2 * i) + 2];
    if (at.on == result.parts.back().on && at.on == after.on) continue;
    result.cuts.push_back(all.cuts[i]);
    result.parts.insert(result.parts.end(), {at, after});
  }
  return result;
}

void draw_axis(Svg& svg, const Axis& axis, const std::string& name) {
  svg.line({kLeft, kAxis}, {kRight, kAxis}, "axis");
  for (const Tick& tick : axis.ticks()) {
    const double x = position(axis, tick.value);
    svg.line({x, kSet - 6}, {x, kAxis}, "grid");
    svg.line({x, kAxis}, {x, kAxis + 5}, "axis");
    svg.text({x, kAxis + 18}, "tick middle", tick.label);
  }
  svg.text({kRight + 10, kAxis + 33}, "end", axis.caption(name));
}

void draw_set(Svg& svg, const Axis& axis, const Profile& ends) {
  Crowd crowd;
  std::vector<double> places{kLeft};
  for (const Rational& cut : ends.cuts) places.push_back(position(axis, cut));
  places.push_back(kRight);
  for (std::size_t i = 0; i + 1 < places.size(); ++i) {
    // The dots at its ends would hide a shorter interval.
    if (ends.parts[2 * i].on && places[i + 1] - places[i] > 1)
      svg.line({places[i], kSet}, {places[i + 1], kSet}, "interval");
  }
  if (ends.parts.front().on) svg.arrow({kLeft - 8, kSet}, {-1, 0});
  if (ends.parts.back().on) svg.arrow({kRight + 8, kSet}, {1, 0});
  double free_from = 0;
  for (std::size_t i = 0; i < ends.cuts.size(); ++i) {
    const double x = places[i + 1];
    const bool included = ends.parts[(2 * i) + 1].on;
    if (!crowd.admits({x, kSet}, included)) continue;
    svg.dot({x, kSet}, included);
    const std::optional<std::string> label = exact_label(ends.cuts[i], 12);
    const double half = label ? kCharacterWidth * static_cast<double>(label->size()) / 2 : 0;
    if (!label || x - half < free_from) continue;
    svg.text({x, kValues}, "value middle", *label);
    free_from = x + half + kCharacterWidth;
  }
  if (ends.cuts.empty()) {
    const bool everywhere = ends.parts.front().on;
    svg.text({kPageWidth / 2, everywhere ? kValues : kSet}, "note middle",
             everywhere ? "true everywhere" : "false everywhere");
  }
}

}  // namespace

void draw_number_lines(Svg& svg, std::span<const Panel> panels, const std::string& name) {
  std::vector<Profile> profiles;
  Extent extent;
  for (const Panel& panel : panels) {
    profiles.push_back(ends_of(panel.figure));
    for (const Rational& cut : profiles.back().cuts) extent.include(cut);
    for (const Dot& point : panel.trail) extent.include(point.place.x);
  }
  const Axis axis(extent, 8);
  for (std::size_t i = 0; i < panels.size(); ++i) {
    svg.text({kMargin, kTitle}, "title", shortened(panels[i].title, 70));
    draw_axis(svg, axis, name);
    draw_set(svg, axis, profiles[i]);
    Crowd crowd;
    for (const auto& [place, positive] : panels[i].trail) {
      const Pixel at{position(axis, place.x), kAxis};
      if (crowd.admits(at, positive)) svg.trail_mark(at, positive);
    }
    svg.advance(kHeight);
  }
}

}  // namespace sclt::plot
