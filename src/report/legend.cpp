#include "report/legend.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "report/frame.hpp"
#include "report/wording.hpp"

namespace meetpass::report {
namespace {

constexpr double legend_size = 11;
constexpr double legend_pitch = 18;
constexpr double sample_width = 30;

/// The entries for what is drawn at the ends of trains.
void add_end_signs(Key& key, Svg& svg, const domain::Instance& instance) {
  if (instance.lines.size() > 1) {
    const Point at = key.add("joins or leaves the line", 10);
    svg.line({at.x, at.y - 6}, {at.x + 9, at.y + 5}, R"(stroke="#555")");
    svg.arrow_head({at.x, at.y - 6}, {at.x + 9, at.y + 5}, "#555");
  }
  if (has_stands(instance)) {
    const Point at = key.add("stand", 40);
    svg.polyline({{at.x, at.y - 4}, {at.x, at.y + 3}, {at.x + 16, at.y + 3}}, style::stand("#555"));
    svg.rect({at.x + 22, at.y - 5}, 18, 10, style::of_hold(Hold::Kind::stand, "#555"));
  }
  if (!instance.turnarounds.empty()) {
    const Point at = key.add("turnaround", 40);
    svg.polyline({{at.x, at.y - 4}, {at.x, at.y + 3}, {at.x + 16, at.y + 3}, {at.x + 16, at.y - 4}},
                 style::turnaround);
    svg.rect({at.x + 22, at.y - 5}, 18, 10, style::of_hold(Hold::Kind::turnaround, "#555"));
  }
  if (!instance.connections.empty()) {
    const Point at = key.add("connection", 24);
    svg.line(at, {at.x + 20, at.y}, style::connection);
    svg.arrow_head(at, {at.x + 24, at.y}, style::connection_colour);
  }
}

double draw_key(Svg& svg, const domain::Instance& instance, const Looks& looks, const DiagramOptions& options,
                double top, double width) {
  Key key(svg, top, width);
  for (const ClassLook& look : looks.classes) {
    key.add_line(look.name, style::of_class(look));
  }
  if (options.against) {
    key.add_line(options.against_name, style::against);
  }
  if (!instance.prayers.empty()) {
    key.add_patch("prayer window", style::prayer_window);
    const Point at = key.add("prayer stop or room", 8);
    svg.circle({at.x + 4, at.y}, 3.2, style::prayer_stop);
  }
  const std::vector<domain::Block>& blocks = instance.blocks;
  if (std::any_of(blocks.begin(), blocks.end(), [](const auto& block) { return !block.closures.empty(); })) {
    key.add_patch("closure", style::closure);
  }
  if (std::any_of(blocks.begin(), blocks.end(), [](const auto& block) { return block.tracks == 2; })) {
    const Point at = key.add("double track", 6);
    svg.line({at.x + 1.5, at.y - 6}, {at.x + 1.5, at.y + 6}, R"(stroke="#222" stroke-width="1.5")");
    svg.line({at.x + 5, at.y - 6}, {at.x + 5, at.y + 6}, R"(stroke="#222" stroke-width="1.5")");
  }
  if (std::ranges::any_of(station_roles(instance, domain::Network(instance)), &StationRole::is_halt)) {
    key.add_line("station with a loop", style::loop_rule);
    key.add_line("halt", style::halt_rule);
  }
  add_end_signs(key, svg, instance);
  if (instance.stations.size() > 2 || has_stands(instance) || !instance.turnarounds.empty()) {
    const auto has_tracks = [](const auto& station) { return station.tracks.has_value(); };
    key.add(std::any_of(instance.stations.begin(), instance.stations.end(), has_tracks)
                ? "↓ ↑ sidings of each direction, ↕ tracks"
                : "↓ ↑ sidings of each direction",
            0);
  }
  return key.bottom();
}

double draw_mark_list(Svg& svg, const DiagramOptions& options, double top, double width) {
  constexpr std::size_t most_spelled_out = 30;
  constexpr double indent = picture_margin + 26;
  double y = top + 22;
  svg.text({picture_margin, y}, fmt::format("{} ({})", options.marks_heading, options.marks.size()),
           {12, Anchor::start, style::mark_colour, true});
  for (std::size_t i = 0; i < std::min(options.marks.size(), most_spelled_out); ++i) {
    svg.text({indent - 8, y + 16}, fmt::format("!{}", i + 1),
             {legend_size, Anchor::end, style::mark_colour, true});
    for (const std::string& line :
         wrapped(options.marks[i].text, legend_size, width - indent - picture_margin)) {
      svg.text({indent, y += 16}, line, {legend_size});
    }
  }
  if (options.marks.size() > most_spelled_out) {
    svg.text({indent, y += 16}, fmt::format("and {} more", options.marks.size() - most_spelled_out),
             {legend_size});
  }
  return y + 4;
}

}  // namespace

std::string style::of_class(const ClassLook& look) {
  return fmt::format(R"(fill="none" stroke="{}" stroke-width="{}" stroke-linejoin="round"{})", look.colour,
                     look.width,
                     look.dashes.empty() ? "" : fmt::format(R"( stroke-dasharray="{}")", look.dashes));
}

std::string style::stand(std::string_view colour) {
  return fmt::format(R"(fill="none" stroke="{}" stroke-width="2.5" opacity="0.4")", colour);
}

std::string style::of_hold(Hold::Kind kind, std::string_view colour) {
  if (kind == Hold::Kind::call) {
    return fmt::format(R"(fill="{}")", colour);
  }
  return fmt::format(R"(fill="{}" fill-opacity="0.3"{})", colour,
                     kind == Hold::Kind::turnaround ? R"( stroke="#222" stroke-width="0.8")" : "");
}

Key::Key(Svg& svg, double top, double width) : svg_(svg), next_{picture_margin, top + 8}, width_(width) {}

Point Key::add(const std::string& meaning, double sample) {
  const std::string text = shortened(meaning, legend_size, width_ - 2 * picture_margin - sample - 6);
  const double needed = sample + 6 + text_width(text, legend_size);
  if (next_.x > picture_margin && next_.x + needed > width_ - picture_margin) {
    next_ = {picture_margin, next_.y + legend_pitch};
  }
  const Point place = next_;
  svg_.text({place.x + sample + 6, place.y + 4}, text, {legend_size});
  next_.x += needed + 10;
  return place;
}

void Key::add_line(const std::string& meaning, std::string_view look) {
  const Point at = add(meaning, sample_width);
  svg_.line(at, {at.x + sample_width, at.y}, look);
}

void Key::add_patch(const std::string& meaning, std::string_view look) {
  const Point at = add(meaning, 20);
  svg_.rect({at.x, at.y - 6}, 20, 12, look);
}

double Key::bottom() const {
  return next_.y + legend_pitch / 2;
}

double draw_legend(Svg& svg, const domain::Instance& instance, const Looks& looks,
                   const DiagramOptions& options, double top, double width, Omissions omitted) {
  double bottom = draw_key(svg, instance, looks, options, top, width);
  if (omitted.ids > 0) {
    svg.text({picture_margin, bottom += legend_pitch},
             fmt::format("There was no room to label {}. The HTML diagram zooms in, and names them all.",
                         counted(omitted.ids, "train")),
             {legend_size});
  }
  if (omitted.stations > 0) {
    svg.text({picture_margin, bottom += legend_pitch},
             fmt::format("There was no room to name {}. The HTML diagram zooms in, and names them all.",
                         counted(omitted.stations, "station")),
             {legend_size});
  }
  if (omitted.remarks > 0) {
    svg.text({picture_margin, bottom += legend_pitch},
             fmt::format("There was no room for the words at {} of lines, turnarounds and connections. Point "
                         "at one to read them.",
                         counted(omitted.remarks, "end")),
             {legend_size});
  }
  return options.marks.empty() ? bottom : draw_mark_list(svg, options, bottom, width);
}

}  // namespace meetpass::report
