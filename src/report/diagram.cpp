// The picture: its title, the map of a network, the plots of each line with their charts of tracks, and the
// key.
#include "report/diagram.hpp"

#include <algorithm>
#include <set>

#include "report/legend.hpp"
#include "report/map_key.hpp"
#include "report/plot_painter.hpp"
#include "report/track_chart.hpp"

namespace meetpass::report {
namespace {

std::vector<LineAxis> plotted_lines(const domain::Instance& instance, const domain::Network& network,
                                    const DiagramOptions& options) {
  std::vector<LineAxis> lines =
      options.lines.empty() ? line_axes(instance, network) : std::vector<LineAxis>();
  for (const int line : options.lines) {
    lines.emplace_back(instance, network, line);
  }
  return lines;
}

class Picture {
 public:
  Picture(const domain::Instance& instance, const domain::Timetable& timetable, const DiagramOptions& options)
      : instance_(instance),
        options_(options),
        network_(instance),
        roles_(station_roles(instance, network_)),
        lines_(plotted_lines(instance, network_, options)),
        layer_(instance, network_, timetable),
        shadow_(instance, network_, options.against ? *options.against : none_),
        looks_(class_looks(instance)),
        time_(instance, extent(), most_trains_on_a_line()),
        tracks_(instance, layer_.use, looks_, lines_),
        labelled_(timetable.size()) {}

  std::string document();

 private:
  [[nodiscard]] bool is_network() const { return network_.lines().size() > 1; }
  [[nodiscard]] std::size_t most_trains_on_a_line() const;
  [[nodiscard]] domain::Window extent() const;
  [[nodiscard]] std::size_t unlabelled_trains() const;
  [[nodiscard]] bool is_idle(const LineAxis& line, const Plot& plot) const;
  void draw_title(double width);
  void draw_plot(const Frame& frame, const Plot& plot);

  const domain::Instance& instance_;
  const DiagramOptions& options_;
  const domain::Timetable none_;
  const domain::Network network_;
  const std::vector<StationRole> roles_;
  const std::vector<LineAxis> lines_;
  const Layer layer_;
  const Layer shadow_;
  const Looks looks_;
  const TimeAxis time_;
  const TrackChart tracks_;
  Svg svg_;
  /// Where the next part begins.
  double top_ = 28;
  std::vector<bool> labelled_;
  std::set<int> unnamed_;
  Omissions omitted_;
};

std::size_t Picture::most_trains_on_a_line() const {
  std::size_t most = is_network() ? 0 : instance_.trains.size();
  for (const LineAxis& line : lines_) {
    most = std::max(most, layer_.passages[line.index()].size());
  }
  return most;
}

/// Where only some lines are plotted, the times end an hour beyond their trains.
domain::Window Picture::extent() const {
  const domain::Window whole = time_extent(layer_.timetable, layer_.use, options_);
  const domain::Duration hour(3600 / domain::seconds_in(instance_.time_unit));
  domain::Window used{whole.max, whole.min};
  for (const int line : options_.lines) {
    for (const Layer* layer : {&layer_, &shadow_}) {
      for (const Passage& passage : layer->passages[line]) {
        used = {std::min(used.min, passage.span.min - hour), std::max(used.max, passage.span.max + hour)};
      }
    }
  }
  return used.min < used.max ? domain::Window{std::max(used.min, whole.min), std::min(used.max, whole.max)}
                             : whole;
}

std::size_t Picture::unlabelled_trains() const {
  std::set<int> trains;
  for (const LineAxis& line : lines_) {
    for (const Passage& passage : layer_.passages[line.index()]) {
      if (!labelled_[passage.train]) {
        trains.insert(passage.train);
      }
    }
  }
  return trains.size();
}

bool Picture::is_idle(const LineAxis& line, const Plot& plot) const {
  const auto runs = [&](const Layer& layer) {
    const std::vector<Passage>& passages = layer.passages[line.index()];
    return std::any_of(passages.begin(), passages.end(),
                       [&](const Passage& one) { return plot.shows(one.span); });
  };
  return !runs(layer_) && !runs(shadow_);
}

void Picture::draw_title(double width) {
  const double room = width - 2 * picture_margin;
  svg_.text({picture_margin, top_}, shortened(diagram_title(instance_), 18, room),
            {16, Anchor::start, "#222", true});
  for (const std::string& line : wrapped(options_.caption, 12, room)) {
    svg_.text({picture_margin, top_ += 18}, line, {12, Anchor::start, "#555"});
  }
  top_ += 10;
}

void Picture::draw_plot(const Frame& frame, const Plot& plot) {
  PlotPainter paint(svg_, instance_, looks_, frame, plot);
  paint.prayer_windows();
  paint.closures();
  time_.draw_rules(svg_, plot);
  time_.draw_readings(svg_, plot, frame.width());
  frame.draw_stations(svg_, plot);
  paint.prayer_names();
  if (options_.against) {
    paint.shadows(shadow_, layer_.timetable);
  }
  paint.marks(options_.marks);
  omitted_.remarks += paint.trains(layer_, labelled_);
  paint.mark_numbers();
  const std::vector<int> unnamed = paint.station_names();
  unnamed_.insert(unnamed.begin(), unnamed.end());
  paint.labels();
  top_ = tracks_.draw(svg_, time_, frame.line(), plot, Frame::beneath(plot));
}

std::string Picture::document() {
  std::vector<Frame> frames;
  frames.reserve(lines_.size());
  double width = 0;
  for (const LineAxis& line : lines_) {
    width = std::max(width, frames.emplace_back(instance_, line, time_, layer_.use, roles_).width());
  }
  svg_.raw(style::definitions);
  draw_title(width);
  if (is_network() && options_.lines.empty()) {
    top_ = draw_map(svg_, instance_, network_, lines_, top_, width);
  }
  for (const Frame& frame : frames) {
    if (is_network()) {
      top_ = draw_line_heading(svg_, instance_, frame.line(), top_, width);
    }
    for (int period = 0; period < time_.periods(); ++period) {
      const Plot plot = frame.plot(period, top_);
      if (period == 0 || !is_network() || !is_idle(frame.line(), plot)) {
        draw_plot(frame, plot);
      }
    }
  }
  omitted_.ids = unlabelled_trains();
  omitted_.stations = unnamed_.size();
  const double bottom = draw_legend(svg_, instance_, looks_, options_, top_ - 6, width, omitted_);
  return svg_.document(width, bottom + picture_margin / 2, diagram_title(instance_));
}

}  // namespace

std::string diagram_svg(const domain::Instance& instance, const domain::Timetable& timetable,
                        const DiagramOptions& options) {
  return Picture(instance, timetable, options).document();
}

}  // namespace meetpass::report
