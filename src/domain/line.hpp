// The infrastructure: stations, and the blocks between them.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "domain/publication.hpp"
#include "domain/units.hpp"

namespace meetpass::domain {

/// Forward runs down a line's list of stations.
enum class Direction { forward, backward };

/// A number of sidings or tracks that never runs out.
inline constexpr int unlimited_capacity = 1'000'000'000;

struct Station {
  std::string name;
  /// For drawing and placing only: run times from speeds are worked out exactly, on reading.
  std::optional<double> km;
  std::optional<Coordinates> position;
  /// Forward, then backward. They do not count where `tracks` is set.
  std::array<int, 2> sidings{1, 1};
  std::optional<int> tracks;
  bool overtaking = true;
  bool prayer_room = false;
  /// Replaces every prayer's `stop` here.
  std::optional<Duration> prayer_stop;
  /// The least time between two arrivals over different blocks: the station's own, or else the instance's.
  Duration arrival_gap;
  /// In metres. Without it, any train fits.
  std::optional<std::int64_t> loop_length;
  /// In a GTFS feed, in place of `name`. Either may be empty.
  std::string stop_id;
  std::string stop_name;
  /// Trains call at these, if there are any. With a `stop_id`, the station is their parent.
  std::vector<Platform> platforms;

  [[nodiscard]] int sidings_for(Direction direction) const {
    return sidings[direction == Direction::forward ? 0 : 1];
  }
  bool operator==(const Station&) const = default;
};

/// Stations in order, of which each two neighbours are joined by a block.
struct Line {
  std::string name;
  std::vector<int> stations;
  /// One for each of `stations`, in place of their own; or none.
  std::vector<double> km;

  bool operator==(const Line&) const = default;
};

/// Blocks are numbered down each line in turn. `Network` says which stations each one joins.
struct Block {
  int tracks = 1;
  /// The block's own headway, or else the line's.
  Duration headway;
  /// A run ends by a closure's `min`, or begins at its `max` or later. `max` may be unlimited.
  std::vector<Window> closures;
  /// The block's own, or else the instance's. It replaces the headway for two trains of one direction.
  std::optional<Duration> following;

  bool operator==(const Block&) const = default;
};

}  // namespace meetpass::domain
