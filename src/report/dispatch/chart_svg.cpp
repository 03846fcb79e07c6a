#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "report/dispatch/chart.hpp"
#include "report/svg.hpp"

namespace meetpass::report {
namespace {

class ChartPainter {
 public:
  explicit ChartPainter(const DispatchChart& chart) : chart_(chart) {
    const double rows = std::max<std::size_t>(chart.rows.size(), 1);
    row_height_ = std::clamp(1400 / rows, 4.0, 24.0);
    height_ = rows * row_height_;
    label_size_ = std::clamp(row_height_ - 1, 8.0, 11.0);
    std::vector<std::int64_t> lengths;
    for (const DispatchChart::Train& train : chart.trains) {
      if (!train.bars.empty()) {
        lengths.push_back(train.bars.back().stay.end - train.bars.front().stay.start);
      }
    }
    // Wide enough for the usual train to slope.
    std::ranges::sort(lengths);
    const double usual = lengths.empty() ? span() : std::max<std::int64_t>(lengths[lengths.size() / 2], 1);
    width_ = std::clamp(130 * span() / usual, 1100.0, 4000.0);
    for (const DispatchChart::Row& row : chart.rows) {
      left_ = std::max(left_, 24 + std::min(text_width(row.name, label_size_), widest_label));
    }
  }

  std::string paint() {
    heading();
    grid();
    for (const DispatchChart::Train& train : chart_.against) {
      head_path(train, R"(fill="none" stroke="#aaa" stroke-width="2.5")");
    }
    for (std::size_t k = 0; k < chart_.trains.size(); ++k) {
      bars(k);
    }
    numbers();
    const double bottom = marks();
    return svg_.document(left_ + width_ + 40, bottom, chart_.title);
  }

 private:
  static constexpr double widest_label = 160;
  static constexpr const char* alarm = R"(fill="none" stroke="#d0021b" stroke-width="2")";

  [[nodiscard]] double span() const { return chart_.to - chart_.from; }
  [[nodiscard]] double x(double time) const { return left_ + width_ * (time - chart_.from) / span(); }
  [[nodiscard]] double y(double row) const { return top_ + row_height_ * row; }
  [[nodiscard]] Point at(DispatchChart::Corner corner) const { return {x(corner.time), y(corner.row + 0.5)}; }
  static const char* colour(std::size_t train) {
    return DispatchChart::colours[train % DispatchChart::colours.size()];
  }

  void heading() {
    svg_.text({16, 26}, shortened(chart_.title, 17, width_), {.size = 17, .bold = true});
    svg_.text({16, 45}, shortened(chart_.caption, 12, width_), {.colour = "#595959"});
    double place = 16;
    const auto key = [&](std::string_view words, const std::string& style, double thickness) {
      svg_.rect({place, 62 - thickness / 2}, 22, thickness, style);
      svg_.text({place + 27, 66}, words, {.size = 11});
      place += 40 + text_width(words, 11);
    };
    key("held by a train", fmt::format(R"(fill="{}")", colour(0)), 10);
    key("release time", fmt::format(R"(fill="{}" fill-opacity="0.3")", colour(0)), 10);
    key("the train waits", R"(fill="#111")", 5);
  }

  void grid() {
    for (const double time : ticks(chart_.from, chart_.to, static_cast<int>(width_ / 70))) {
      if (time == std::round(time)) {
        svg_.line({x(time), top_}, {x(time), top_ + height_}, R"(stroke="#e6e6e6")");
        for (const double level : {top_ - 6, top_ + height_ + 14}) {
          svg_.text({x(time), level}, fmt::format("{:.0f}", time), {10, Anchor::middle, "#595959"});
        }
      }
    }
    const auto every = static_cast<std::size_t>(std::ceil(label_size_ / row_height_));
    for (std::size_t row = 0; row < chart_.rows.size(); ++row) {
      if (chart_.rows[row].begins_line || row % every == 0) {
        svg_.line({left_, y(row)}, {left_ + width_, y(row)},
                  chart_.rows[row].begins_line ? R"(stroke="#888")" : R"(stroke="#f2f2f2")");
      }
      if (row % every == 0) {
        svg_.text({left_ - 6, y(row + 0.5) + 0.35 * label_size_},
                  shortened(chart_.rows[row].name, label_size_, widest_label), {label_size_, Anchor::end});
      }
    }
    svg_.rect({left_, top_}, width_, height_, R"(fill="none" stroke="#888")");
  }

  void head_path(const DispatchChart::Train& train, std::string_view style) {
    for (const std::vector<DispatchChart::Corner>& piece : train.pieces) {
      std::vector<Point> points(piece.size());
      std::ranges::transform(piece, points.begin(), [&](DispatchChart::Corner corner) { return at(corner); });
      svg_.polyline(points, style);
    }
  }

  /// `share` is how much of the row's height it takes. One of no length still shows.
  [[nodiscard]] std::string box(int row, std::int64_t from, std::int64_t to, double share) const {
    const double length = std::max(x(to) - x(from), 0.8);
    return fmt::format("M{:.1f} {:.1f}h{:.1f}v{:.1f}h-{:.1f}z", x(from), y(row + 0.5 - share / 2), length,
                       share * row_height_, length);
  }

  void bars(std::size_t index) {
    const DispatchChart::Train& train = chart_.trains[index];
    std::string held;
    std::string tails;
    std::string waits;
    for (const auto& [row, stay, free] : train.bars) {
      held += box(row, stay.start, stay.end, 0.8);
      tails += free > stay.end ? box(row, stay.end, free, 0.8) : "";
      waits += stay.end > stay.ready ? box(row, stay.ready, stay.end, row_height_ < 8 ? 0.6 : 0.4) : "";
    }
    svg_.open(fmt::format(R"(fill="{}")", colour(index)),
              fmt::format("Train {}: waits {}, costs {}", index, train.waited, train.cost));
    head_path(train, fmt::format(R"(fill="none" stroke="{}" stroke-width="0.8")", colour(index)));
    for (const auto& [steps, style] : {std::pair(&tails, R"(fill-opacity="0.3")"),
                                       {&held, R"(class="held")"},
                                       {&waits, R"(fill="#111")"}}) {
      if (!steps->empty()) {
        svg_.path(*steps, style);
      }
    }
    svg_.close();
  }

  /// Each train's number, where it begins, unless another is in the way.
  void numbers() {
    std::vector<Point> taken;
    for (std::size_t k = 0; k < chart_.trains.size(); ++k) {
      if (chart_.trains[k].pieces.empty()) {
        continue;
      }
      const std::string number = std::to_string(k);
      const double length = text_width(number, 10) + 2;
      Point place = at(chart_.trains[k].pieces.front().front());
      place = {std::max(place.x - length - 1, left_ + 1), std::clamp(place.y, top_ + 6, top_ + height_ - 6)};
      if (std::ranges::none_of(taken, [&](Point other) {
            return std::abs(other.x - place.x) < length + 6 && std::abs(other.y - place.y) < 11;
          })) {
        taken.push_back(place);
        svg_.rect({place.x, place.y - 5}, length, 10, R"(fill="#fff" fill-opacity="0.85")");
        svg_.text({place.x + 1, place.y + 3.5}, number, {.size = 10, .bold = true});
      }
    }
  }

  /// Rings the violations, and lists the first below the chart. Gives the picture's height.
  double marks() {
    constexpr std::size_t most_in_words = 10;
    double level = top_ + height_ + 26;
    for (std::size_t k = 0; k < chart_.marks.size(); ++k) {
      const auto& [text, place] = chart_.marks[k];
      if (place) {
        svg_.open(R"(class="violation")", text);
        svg_.circle(at(*place), 9, alarm);
        svg_.close();
      }
      if (k <= most_in_words) {
        level += 16;
        svg_.text({16, level},
                  k < most_in_words ? shortened(text, 12, width_)
                                    : fmt::format("and {} more", chart_.marks.size() - k),
                  {.colour = "#d0021b"});
      }
    }
    return level + 10;
  }

  const DispatchChart& chart_;
  Svg svg_;
  // The plot's frame.
  double left_ = 40;
  double top_ = 96;
  double width_ = 0;
  double height_ = 0;
  double row_height_ = 0;
  double label_size_ = 0;
};

}  // namespace

std::string chart_svg(const DispatchChart& chart) {
  return ChartPainter(chart).paint();
}

}  // namespace meetpass::report
