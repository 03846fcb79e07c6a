#include "gtfs/summary.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "domain/clock.hpp"
#include "io/instance/instance_words.hpp"
#include "sun/calendar.hpp"
#include "text/text.hpp"

namespace meetpass::gtfs {
namespace {

constexpr int summary_width = 110;

std::string counted(std::int64_t count, const char* noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string span_words(std::int64_t seconds) {
  return domain::duration_words(domain::Duration(seconds), domain::TimeUnit::second);
}

/// `start`, and the items after it, over as many lines as they need.
std::string listed(std::string start, const std::vector<std::string>& items, std::size_t most_named) {
  int width = text::display_width(start);
  for (std::size_t k = 0; k < items.size() && k <= most_named; ++k) {
    const std::string item =
        k < most_named ? text::harmless(items[k]) : fmt::format("and {} more", items.size() - most_named);
    const int more = text::display_width(item) + 2;
    const bool breaks = width + more > summary_width;
    start += fmt::format("{}{}{}", k == 0 ? "" : ",", breaks ? "\n    " : " ", item);
    width = (breaks ? 4 : width) + more;
  }
  return start;
}

std::string route_taken(const domain::Instance& instance, std::size_t most_named) {
  std::vector<std::string> names;
  if (instance.lines.empty()) {
    std::ranges::transform(instance.stations, std::back_inserter(names), &domain::Station::name);
    return listed("Route:", names, names.size()) + "\n";
  }
  std::ranges::transform(instance.lines, std::back_inserter(names), &domain::Line::name);
  return listed(counted(std::ssize(names), "line") + ":", names, most_named) + "\n";
}

std::string headway_lines(const domain::Instance& instance, const Findings& findings, int most) {
  std::vector<domain::Duration> headways;
  std::ranges::transform(instance.blocks, std::back_inserter(headways), &domain::Block::headway);
  // The file states this one at its top.
  const domain::Duration usual = io::most_common(headways);
  const auto example = findings.headways.find(static_cast<int>(usual.count()));
  std::string lines = fmt::format(
      "  headway {}: {}\n", span_words(usual.count()),
      example != findings.headways.end()
          ? fmt::format("the least published gap between two trains in a block ({})", example->second)
      : usual.count() == most ? "--max-headway, as no two published runs over a block are closer"
                              : "the least gap between two trains in a block");
  if (const auto others = std::erase(headways, usual) < instance.blocks.size() ? std::ssize(headways) : 0) {
    const auto [least, greatest] = std::ranges::minmax(headways);
    lines +=
        fmt::format("  {} with another headway, {}{}\n", counted(others, "block"), span_words(least.count()),
                    least == greatest ? "" : " to " + span_words(greatest.count()));
  }
  return lines;
}

std::string inferences(const domain::Instance& instance, const Day& day, int meets) {
  const auto blocks = [&](auto test) { return std::ranges::count_if(instance.blocks, test); };
  std::string lines = fmt::format(
      "  {} at stations; each station has the fewest tracks that its trains need\n"
      "  {} of {} with double track\n",
      counted(meets, "meet"), blocks([](const domain::Block& block) { return block.tracks == 2; }),
      counted(std::ssize(instance.blocks), "block"));
  const auto add = [&](std::int64_t count, const char* noun, const char* words) {
    lines += count > 0 ? fmt::format("  {}{}\n", counted(count, noun), words) : "";
  };
  add(blocks([](const domain::Block& block) { return block.following.has_value(); }), "block",
      " with 'following', where a train enters before the one ahead has left");
  std::int64_t estimated = 0;
  for (const Path& path : day.paths) {
    estimated +=
        std::ranges::count_if(path.visits, [](const Visit& visit) { return visit.timing != Timing::exact; });
  }
  add(estimated, "time", " estimated, where a train passes or the feed has no exact one");
  add(std::ssize(instance.turnarounds), "turnaround", ", where a trip or a vehicle goes on as another train");
  add(std::ssize(instance.connections), "connection",
      ", for timed transfers and vehicles that join, part or return");
  return lines;
}

std::string assumptions(const ImportOptions& options, domain::Duration grid) {
  const Freedom& freedom = options.freedom;
  return fmt::format(
      "Assumed:\n{}{}"
      "  a train may leave up to {} earlier or later (--shift)\n"
      "  a run may take {}% less time (--faster) or {}% more (--slower)\n"
      "  a stop may shrink to the shortest of its class at that station, and last {} longer (--wait)\n",
      options.double_track ? "  every block has two tracks (--double-track)\n" : "",
      grid.count() > 1 ? fmt::format("  every time is a multiple of {} (--grid)\n", span_words(grid.count()))
                       : "",
      span_words(freedom.shift_seconds), freedom.faster_percent, freedom.slower_percent,
      span_words(freedom.wait_seconds));
}

}  // namespace

std::string summary_of(const domain::Instance& instance, const Day& day, const Feed& feed,
                       const Findings& findings, const ImportOptions& options, std::size_t most_named) {
  const auto earlier = std::ranges::count_if(
      day.workings, [](const Working& working) { return working.running.days_before > 0; });
  return fmt::format(
      "{} on {}: {}, {}\nFrom {} of that day{}\n{}Inferred, as a feed says nothing of tracks:\n{}{}{}{}{}{}",
      instance.name, sun::iso_date(feed.date), counted(std::ssize(instance.stations), "station"),
      counted(std::ssize(instance.trains), "train"), counted(std::ssize(day.workings) - earlier, "trip"),
      earlier > 0 ? fmt::format(", and {} of earlier days", earlier) : "", route_taken(instance, most_named),
      headway_lines(instance, findings, options.max_headway_seconds),
      inferences(instance, day, findings.meets), assumptions(options, instance.grid),
      day.notes.changed.empty() ? "" : "Trips changed:\n", remark_lines(day.notes.changed, most_named),
      omissions(day, feed, most_named));
}

std::string remark_lines(const Remarks& remarks, std::size_t most_named) {
  std::string lines;
  for (const auto& [reason, ids] : remarks) {
    lines += listed(fmt::format("  {} {}:", ids.size(), reason), ids, most_named) + "\n";
  }
  return lines;
}

std::string omissions(const Day& day, const Feed& feed, std::size_t most_named) {
  const auto line = [](int count, const char* reason) {
    return count > 0 ? fmt::format("  {} {}\n", count, reason) : "";
  };
  const std::string lines = line(feed.trips_of_other_days, "of other days") +
                            line(day.trips_not_picked, "of other routes or agencies") +
                            line(day.trips_elsewhere, "with fewer than two calls on the line") +
                            remark_lines(day.notes.left_out, most_named);
  return lines.empty() ? "No trip is left out.\n" : "Trips left out:\n" + lines;
}

std::vector<std::string> warnings_of(const Notes& notes, std::size_t most_named) {
  std::vector<std::string> warnings;
  for (const auto& [reason, cases] : notes.doubts) {
    warnings.push_back(
        listed(cases.size() > 1 ? fmt::format("{} ({} times):", reason, cases.size()) : reason + ":", cases,
               most_named));
  }
  if (const auto faulty = notes.left_out.find(with_faulty_row); faulty != notes.left_out.end()) {
    warnings.push_back(fmt::format("left out {} {}, such as {}", counted(std::ssize(faulty->second), "trip"),
                                   with_faulty_row, text::harmless(faulty->second.front())));
  }
  return warnings;
}

}  // namespace meetpass::gtfs
