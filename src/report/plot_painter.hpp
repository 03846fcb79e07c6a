// What lies inside one plot of a picture. The ends of trains, with their stands and partners, are in
// plot_ends.cpp.
#pragma once

#include <string>
#include <vector>

#include "report/frame.hpp"
#include "report/labels.hpp"
#include "report/layout.hpp"
#include "report/partners.hpp"

namespace meetpass::report {

/// One timetable, and what is worked out from it once for all plots.
struct Layer {
  Layer(const domain::Instance& instance, const domain::Network& network, const domain::Timetable& journeys)
      : timetable(journeys),
        use(occupancy(instance, journeys)),
        partners(partners_of(instance, journeys)),
        passages(passages_by_line(instance, network, journeys)) {}

  const domain::Timetable& timetable;
  Occupancy use;
  std::vector<Partners> partners;
  std::vector<std::vector<Passage>> passages;
};

class PlotPainter {
 public:
  PlotPainter(Svg& svg, const domain::Instance& instance, const Looks& looks, const Frame& frame,
              const Plot& plot)
      : svg_(svg),
        instance_(instance),
        looks_(looks),
        frame_(frame),
        line_(frame.line()),
        plot_(plot),
        field_(plot.corner, plot.width, plot.height) {}

  void prayer_windows();
  void closures();
  void prayer_names();
  /// The trains of `layer` that run otherwise in `drawn`.
  void shadows(const Layer& layer, const domain::Timetable& drawn);
  void marks(const std::vector<verify::Violation>& marks);
  /// Sets `labelled` for each train whose id found room, and returns how many remarks on their ends found
  /// none.
  std::size_t trains(const Layer& layer, std::vector<bool>& labelled);
  /// Writes the names that have no room at the side on their own lines, where few trains run. Returns the
  /// stations that found no room there either.
  std::vector<int> station_names();
  /// After the trains, whose ids have the first claim on space.
  void mark_numbers();
  /// Last, so that no line runs over a label.
  void labels() { draw_labels(svg_, labels_); }

 private:
  struct MarkBox {
    std::size_t index = 0;
    Point from;
    Point to;
  };
  /// A few words, such as `to Tabas`, that want a place next to a point.
  struct Remark {
    Point at;
    /// By choice they lie this way from it: each of the two is 1 or -1.
    Point way;
    std::string text;
    std::string_view colour;
  };

  [[nodiscard]] double y(int place) const { return frame_.y(plot_, place); }
  [[nodiscard]] bool has(Point point) const { return point.x >= plot_.corner.x && point.x <= plot_.right(); }
  [[nodiscard]] const ClassLook& look(int train) const { return looks_.classes[looks_.of_train[train]]; }
  [[nodiscard]] const domain::Route& route(const Layer& layer, int train) const {
    return domain::route_of(instance_.trains[train], layer.timetable[train]);
  }
  [[nodiscard]] double standing_y(const Layer& layer, const Passage& passage, int stop) const;
  [[nodiscard]] std::vector<std::vector<Point>> pieces(const Layer& layer, const Passage& passage) const;
  [[nodiscard]] std::string summary(const Layer& layer, const Passage& passage) const;
  void prayer_stops(const Layer& layer, const Passage& passage);

  /// Whether a leg of a train's journey is on this line.
  [[nodiscard]] bool on_line(const Layer& layer, int train, int leg) const;
  void stroke(const std::vector<Point>& path, std::string_view style);
  void arrow_head(Point from, Point tip, std::string_view colour);
  /// `side` is -1 for a passage's first stop, and 1 for its last.
  void end_of(const Layer& layer, const Passage& passage, int side);
  void junction(const Layer& layer, const Passage& passage, int side);
  void turnaround(const Layer& layer, const Passage& passage, int side, const domain::Turnaround& pair);
  void connection(const Layer& layer, const Passage& passage, const domain::Connection& pair);
  /// Returns how many found no room.
  std::size_t place_remarks();

  Svg& svg_;
  const domain::Instance& instance_;
  const Looks& looks_;
  const Frame& frame_;
  const LineAxis& line_;
  const Plot& plot_;
  LabelField field_;
  std::vector<Label> labels_;
  std::vector<MarkBox> marked_;
  std::vector<Remark> remarks_;
};

}  // namespace meetpass::report
