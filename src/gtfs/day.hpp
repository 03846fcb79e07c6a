// One day's published trains on the imported lines. Times are seconds from the start of the service day.
#pragma once

#include <string>
#include <vector>

#include "domain/network.hpp"
#include "gtfs/layout.hpp"

namespace meetpass::gtfs {

struct Visit {
  int station = 0;
  /// At a train's two ends, it stands from the one to the other.
  int arrival = 0;
  int departure = 0;
  Timing timing = Timing::exact;
  bool served = false;
  /// By how much `departure` was put off, to let a train overtake here that does so on the way.
  int held = 0;
  /// A coupled portion joins or leaves.
  bool is_coupling = false;
  /// The block that leads on from here, unless it is the last.
  int block = 0;
  bool forward = true;
};

/// A train's way, with a visit to every station on it and to none twice.
struct Path {
  std::string id;
  /// What a planner should know of how it was made from its trips.
  std::string note;
  std::vector<Visit> visits;

  [[nodiscard]] int legs() const { return static_cast<int>(visits.size()) - 1; }
};

/// A stretch of a trip, which one train makes from its visit `first` to its visit `last`.
struct Ride {
  int path = 0;
  int first = 0;
  int last = 0;
  /// The train is this trip's own, and not one that it is coupled to.
  bool leads = true;
  /// As the feed has them, but on the day's clock.
  std::vector<StopTime> calls;

  /// Whether the next ride begins with the call that ends this one.
  [[nodiscard]] bool adjoins(const Ride& next) const {
    return calls.back().sequence == next.calls.front().sequence;
  }
};

/// One running of a trip.
struct Working {
  const Trip* trip = nullptr;
  Running running;
  /// The trip's id, and what tells its runnings apart.
  std::string id;
  /// In order, and never none.
  std::vector<Ride> rides;
};

struct Day {
  /// By first departure, once `name_paths` has run.
  std::vector<Path> paths;
  std::vector<Working> workings;
  int trips_elsewhere = 0;
  int trips_not_picked = 0;
  Notes notes;
};

/// Cuts the feed's trains to the layout, and where they come back to a station. Passes have no times yet.
Day cut_day(const Feed& feed, const Layout& layout, const domain::Network& network);

/// Makes one train of the trips that run together, as far as they do.
void couple_trips(Day& day, const Layout& layout);

/// Names the trains after their trips, and sorts them.
void name_paths(Day& day, const Feed& feed);

/// Gives passes their times in proportion to distance, and puts all times that are not exact on the grid.
void time_passes(Day& day, const Layout& layout, int grid);

/// Moves the times that are not exact so that trains keep clear of each other where they can. They are kept
/// `clearance` apart if that is little trouble.
void fit_passes(Day& day, int blocks, bool double_track, int clearance, int grid);

/// No train may overtake inside a block. Where one still does, the other is held at the station before.
void hold_overtaken(Day& day, const domain::Railway& railway);

}  // namespace meetpass::gtfs
