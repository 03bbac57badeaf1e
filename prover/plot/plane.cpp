#include <algorithm>
#include <array>
#include <cmath>

#include "prover/plot/axis.h"
#include "prover/plot/panel.h"

namespace sclt::plot {
namespace {

/// The room around a frame, for the title, the labels and the arrows.
constexpr double kAbove = 62;
constexpr double kBelow = 58;
constexpr double kBeside = 62;
constexpr double kArrowSpacing = 70;

/// Where a panel lies in the picture, and which part of the plane it shows.
class Frame {
 public:
  Frame(const Axis& x, const Axis& y, Pixel corner, Pixel opposite)
      : x_(x), y_(y), corner_(corner), opposite_(opposite) {}

  void draw_area(Svg& svg, const Figure& figure) const {
    const std::array<Vector, 4> box = corners();
    std::vector<std::vector<Pixel>> outlines;
    for (const Cell& cell : figure.cells) {
      std::vector<Pixel> outline;
      for (const Vector& vertex : clipped({box.begin(), box.end()}, cell)) outline.push_back(pixel(vertex));
      if (!outline.empty()) outlines.push_back(std::move(outline));
    }
    if (figure.complemented) svg.rectangle(corner_, opposite_, "area");
    svg.polygons(outlines, figure.complemented ? "hole" : "area");
  }

  void draw_axes(Svg& svg, const std::string& x_name, const std::string& y_name) const {
    for (const Tick& tick : x_.ticks()) {
      const double x = pixel({tick.value, y_.low()}).x;
      svg.line({x, corner_.y}, {x, opposite_.y}, "grid");
      svg.line({x, opposite_.y}, {x, opposite_.y + 4}, "axis");
      svg.text({x, opposite_.y + 17}, "tick middle", tick.label);
    }
    for (const Tick& tick : y_.ticks()) {
      const double y = pixel({x_.low(), tick.value}).y;
      svg.line({corner_.x, y}, {opposite_.x, y}, "grid");
      svg.line({corner_.x - 4, y}, {corner_.x, y}, "axis");
      svg.text({corner_.x - 7, y + 4}, "tick end", tick.label);
    }
    svg.rectangle(corner_, opposite_, "frame");
    svg.text({opposite_.x, opposite_.y + 34}, "end", x_.caption(x_name));
    svg.text({corner_.x - 24, corner_.y - 10}, "name", y_.caption(y_name));
  }

  void draw_edges(Svg& svg, std::span<const Stretch> edges) const {
    for (const Stretch& edge : edges) {
      const std::optional<Stretch> seen = clipped(edge, {x_.low(), y_.low()}, {x_.high(), y_.high()});
      if (!seen || !seen->from || !seen->to) continue;
      const Pixel from = pixel(edge.line.at(*seen->from));
      const Pixel to = pixel(edge.line.at(*seen->to));
      if (!edge.included) svg.line(from, to, "gap");
      svg.line(from, to, edge.included ? "closed" : "open");
      const double length = std::hypot(to.x - from.x, to.y - from.y);
      if (!edge.included || length < 1) continue;
      const Pixel forwards{(to.x - from.x) / length, (to.y - from.y) / length};
      if (!edge.from) svg.arrow(from, {-forwards.x, -forwards.y});
      if (!edge.to) svg.arrow(to, forwards);
    }
  }

  /// All vertices lie inside the frame, so an area that reaches it is unbounded.
  void draw_arrows(Svg& svg, const Figure& figure) const {
    const std::array<Vector, 4> box = corners();
    constexpr std::array<Pixel, 4> kOutwards{{{0, 1}, {1, 0}, {0, -1}, {-1, 0}}};
    for (std::size_t side = 0; side < box.size(); ++side) {
      const Vector& next = box[(side + 1) % box.size()];
      const Line line{box[side], {next.x - box[side].x, next.y - box[side].y}};
      const auto [cuts, parts] = profile(figure, line);
      for (std::size_t first = 0; first <= cuts.size(); ++first) {
        if (!parts[2 * first].on) continue;
        const Pixel from = pixel(first == 0 ? box[side] : line.at(cuts[first - 1]));
        while (first < cuts.size() && parts[(2 * first) + 1].on && parts[(2 * first) + 2].on) ++first;
        draw_arrow_row(svg, from, pixel(first == cuts.size() ? next : line.at(cuts[first])), kOutwards[side]);
      }
    }
  }

  void draw_points(Svg& svg, std::span<const Dot> dots, std::span<const Dot> trail) const {
    // A trail mark says all that a dot of the same sign under it would.
    Crowd crowd;
    std::vector<const Dot*> marks;
    for (const Dot& point : trail) {
      if (crowd.admits(pixel(point.place), point.included)) marks.push_back(&point);
    }
    for (const auto& [place, included] : dots) {
      if (crowd.admits(pixel(place), included)) svg.dot(pixel(place), included);
    }
    for (const Dot* mark : marks) svg.trail_mark(pixel(mark->place), mark->included);
  }

 private:
  Pixel pixel(const Vector& point) const {
    return {std::lerp(corner_.x, opposite_.x, x_.fraction(point.x)),
            std::lerp(opposite_.y, corner_.y, y_.fraction(point.y))};
  }

  std::array<Vector, 4> corners() const {
    return {{{x_.low(), y_.low()}, {x_.high(), y_.low()}, {x_.high(), y_.high()}, {x_.low(), y_.high()}}};
  }

  static void draw_arrow_row(Svg& svg, Pixel from, Pixel to, Pixel outwards) {
    const double length = std::hypot(to.x - from.x, to.y - from.y);
    const int count = length < 12 ? 0 : std::max(1, static_cast<int>(length / kArrowSpacing));
    for (int i = 0; i < count; ++i) {
      const double share = (i + 0.5) / count;
      svg.arrow({std::lerp(from.x, to.x, share) - (3 * outwards.x),
                 std::lerp(from.y, to.y, share) - (3 * outwards.y)},
                outwards);
    }
  }

  const Axis& x_;
  const Axis& y_;
  Pixel corner_;
  Pixel opposite_;
};

struct Box {
  Extent x;
  Extent y;

  void include(const Vector& point) {
    x.include(point.x);
    y.include(point.y);
  }

  /// A line without ends is shown where it meets the axes.
  void include(const Boundary& boundary) {
    for (const Dot& dot : boundary.dots) include(dot.place);
    for (const Stretch& edge : boundary.edges) {
      if (edge.from || edge.to) continue;
      const auto& [origin, direction] = edge.line;
      if (!direction.x.is_zero()) y.include(origin.y);
      if (direction.x.is_zero()) x.include(origin.x);
      if (direction.x.is_zero() || direction.y.is_zero()) continue;
      include(origin);
      include(edge.line.at(-origin.y / direction.y));
    }
  }
};

}  // namespace

void draw_planes(Svg& svg, std::span<const Panel> panels, const std::string& x_name,
                 const std::string& y_name) {
  std::vector<Boundary> boundaries;
  Box box;
  for (const Panel& panel : panels) {
    boundaries.push_back(boundary(panel.figure));
    box.include(boundaries.back());
    for (const Dot& point : panel.trail) box.include(point.place);
  }
  const std::size_t columns = panels.size() == 1 ? 1 : 2;
  const double width = (kPageWidth - (2 * kMargin)) / static_cast<double>(columns);
  const double height = columns == 1 ? 400 : 260;
  const Axis x(box.x, columns == 1 ? 8 : 4);
  const Axis y(box.y, columns == 1 ? 8 : 6);
  for (std::size_t i = 0; i < panels.size(); ++i) {
    const Panel& panel = panels[i];
    const double left = kMargin + (width * static_cast<double>(i % columns));
    const Frame frame(x, y, {left + kBeside, kAbove}, {left + width - 14, kAbove + height});
    svg.text({left, 22}, "title", shortened(panel.title, 70 / columns));
    frame.draw_area(svg, panel.figure);
    frame.draw_axes(svg, x_name, y_name);
    frame.draw_edges(svg, boundaries[i].edges);
    frame.draw_arrows(svg, panel.figure);
    frame.draw_points(svg, boundaries[i].dots, panel.trail);
    if (!panel.note.empty()) {
      svg.text({left + kBeside, kAbove + height + 50}, "note", panel.note);
    } else if (boundaries[i].edges.empty() && boundaries[i].dots.empty()) {
      const bool everywhere = profile(panel.figure, {{0, 0}, {1, 0}}).parts.front().on;
      svg.text({left + width - 14, kAbove - 10}, "note end",
               everywhere ? "true everywhere" : "false everywhere");
    }
    if ((i + 1) % columns == 0 || i + 1 == panels.size()) svg.advance(kAbove + height + kBelow);
  }
}

}  // namespace sclt::plot
