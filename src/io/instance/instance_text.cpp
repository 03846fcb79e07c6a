// Writing an instance as YAML.
#include <fmt/format.h>

#include "domain/check.hpp"
#include "io/instance/instance_file.hpp"
#include "io/instance/instance_sections.hpp"
#include "io/instance/publication.hpp"

namespace meetpass::io {
namespace {

std::string capacity_text(int count) {
  return count >= domain::unlimited_capacity ? "unlimited" : std::to_string(count);
}

class InstanceWriter {
 public:
  InstanceWriter(const domain::Instance& instance, const Comments& comments)
      : instance_(instance), comments_(comments), words_(instance) {
    std::vector<domain::Duration> headways;
    std::vector<std::optional<domain::Duration>> followings;
    for (const domain::Block& block : instance.blocks) {
      headways.push_back(block.headway);
      followings.push_back(block.following);
    }
    headway_ = most_common(headways);
    following_ = shared_value(followings);
    std::vector<domain::Duration> gaps;
    for (const domain::Station& station : instance.stations) {
      overtaking_ = overtaking_ || station.overtaking;
      gaps.push_back(station.arrival_gap);
    }
    arrival_gap_ = most_common(gaps);
  }

  [[nodiscard]] std::string str(const std::string& keep) const {
    const TrainEntries entries(instance_, comments_.trains);
    const TrainSections traffic = train_sections(words_, entries, comments_.trains);
    return comment_lines(comments_.head, "") + settings() +
           (keep.empty() ? "" : fmt::format("keep: {}\n", yaml_scalar(keep))) +
           section("stations", stations()) + section("lines", stated_lines()) + section("blocks", blocks()) +
           section("headways", headway_lines(words_, entries)) + section("closures", closures()) +
           section("classes", traffic.classes) + section("prayers", prayers()) +
           (instance_.trains.empty() ? "\ntrains: []\n" : section("trains", traffic.trains)) +
           section("turnarounds", turnaround_lines(words_, entries)) +
           section("connections", connection_lines(words_, entries)) +
           section("gtfs", publication_lines(instance_.publication));
  }

 private:
  static std::string time(domain::Duration span) { return InstanceWords::time(span); }

  [[nodiscard]] std::string settings() const {
    std::string lines = "format: 1\n";
    lines += instance_.name.empty() ? "" : fmt::format("name: {}\n", yaml_scalar(instance_.name));
    lines += instance_.time_unit == domain::TimeUnit::second ? "time_unit: second\n" : "";
    lines += instance_.objective == domain::Objective::tardiness ? "objective: tardiness\n" : "";
    if (const std::optional<domain::Date>& date = instance_.date) {
      lines += fmt::format("date: {:04}-{:02}-{:02}\n", date->year, date->month, date->day);
    }
    lines += instance_.timezone.empty() ? "" : fmt::format("timezone: {}\n", yaml_scalar(instance_.timezone));
    lines += instance_.grid == domain::Duration(1) ? "" : fmt::format("grid: {}\n", time(instance_.grid));
    lines += instance_.now == domain::Instant() ? "" : fmt::format("now: {}\n", words_.time(instance_.now));
    lines += fmt::format("headway: {}\n", time(headway_));
    lines += following_ ? fmt::format("following: {}\n", time(*following_)) : "";
    lines += arrival_gap_ == domain::Duration() ? "" : fmt::format("arrival_gap: {}\n", time(arrival_gap_));
    return lines + (overtaking_ ? "" : "overtaking: false\n");
  }

  [[nodiscard]] std::string stations() const {
    std::string lines;
    for (std::size_t s = 0; s < instance_.stations.size(); ++s) {
      const domain::Station& station = instance_.stations[s];
      Braces item;
      item.add("name", words_.station(s));
      if (station.km) {
        item.add("km", decimal_text(*station.km));
      }
      if (station.position) {
        item.add("lat", decimal_text(station.position->lat)).add("lon", decimal_text(station.position->lon));
      }
      const auto [forward, backward] = station.sidings;
      if (station.tracks) {
        item.add("tracks", capacity_text(*station.tracks));
      } else if (forward != backward) {
        item.add(
            "sidings",
            Braces().add("forward", capacity_text(forward)).add("backward", capacity_text(backward)).str());
      } else if (forward != 1) {
        item.add("sidings", capacity_text(forward));
      }
      if (station.overtaking != overtaking_) {
        item.add("overtaking", "false");
      }
      if (station.arrival_gap != arrival_gap_) {
        item.add("arrival_gap", time(station.arrival_gap));
      }
      if (station.loop_length) {
        item.add("loop_length", std::to_string(*station.loop_length));
      }
      if (station.prayer_room) {
        item.add("prayer_room", "true");
      }
      if (station.prayer_stop) {
        item.add("prayer_stop", time(*station.prayer_stop));
      }
      add_stops_of(station, item);
      lines += list_item(item, comments_.stations, s);
    }
    return lines;
  }

  [[nodiscard]] std::string stated_lines() const {
    std::string lines;
    for (const domain::Line& line : instance_.lines) {
      Braces item;
      item.add("name", yaml_scalar(line.name)).add("stations", words_.stations(line.stations));
      std::vector<std::string> km(line.km.size());
      std::transform(line.km.begin(), line.km.end(), km.begin(), decimal_text);
      lines += list_item(km.empty() ? item : item.add("km", bracketed(km)));
    }
    return lines;
  }

  [[nodiscard]] Braces block_ends(int block) const {
    const domain::BlockEnds& ends = words_.ways().network().ends(block);
    return Braces().add("from", words_.station(ends.from)).add("to", words_.station(ends.to));
  }

  [[nodiscard]] std::string blocks() const {
    std::string lines;
    for (std::size_t b = 0; b < instance_.blocks.size(); ++b) {
      const domain::Block& block = instance_.blocks[b];
      if (block.tracks != 1 || block.headway != headway_ || block.following != following_ ||
          comments_.blocks.contains(b)) {
        Braces item = block_ends(b).add("tracks", std::to_string(block.tracks));
        if (block.headway != headway_) {
          item.add("headway", time(block.headway));
        }
        if (block.following && block.following != following_) {
          item.add("following", time(*block.following));
        }
        lines += list_item(item, comments_.blocks, b);
      }
    }
    return lines;
  }

  [[nodiscard]] std::string closures() const {
    std::string lines;
    for (std::size_t b = 0; b < instance_.blocks.size(); ++b) {
      for (const domain::Window& closure : instance_.blocks[b].closures) {
        lines += list_item(block_ends(b).add("during", words_.range(closure)));
      }
    }
    return lines;
  }

  [[nodiscard]] std::string prayers() const {
    std::string lines;
    for (const domain::Prayer& prayer : instance_.prayers) {
      const auto usual = most_common<domain::Window, ByEnds>(prayer.windows);
      Braces item;
      item.add("name", yaml_scalar(prayer.name))
          .add("window", words_.range(usual))
          .add("stop", time(prayer.stop));
      item.add("origin_allowance", time(prayer.origin_allowance));
      item.add("destination_allowance", time(prayer.destination_allowance));
      Braces single;
      for (std::size_t s = 0; s < prayer.windows.size(); ++s) {
        if (prayer.windows[s] != usual) {
          single.add(words_.station(s), words_.range(prayer.windows[s]));
        }
      }
      item.add_if_any("at", single);
      lines += list_item(item);
    }
    return lines;
  }

  const domain::Instance& instance_;
  const Comments& comments_;
  InstanceWords words_;
  /// What the top level states.
  domain::Duration headway_;
  std::optional<domain::Duration> following_;
  domain::Duration arrival_gap_;
  bool overtaking_ = false;
};

}  // namespace

std::string instance_text(const domain::Instance& instance, const Comments& comments,
                          const std::string& keep) {
  domain::check(instance);
  return InstanceWriter(instance, comments).str(keep);
}

}  // namespace meetpass::io
