#include "gtfs/tracks.hpp"

#include <fmt/format.h>

#include <set>

#include "domain/clock.hpp"
#include "gtfs/traffic.hpp"

namespace meetpass::gtfs {
namespace {

std::string reading_of(int seconds) {
  return domain::clock_reading(domain::Instant(seconds), domain::TimeUnit::second);
}

/// How often something happens, and one case of it: by published times, if there is such a case.
struct Evidence {
  int count = 0;
  bool published = false;
  std::string example;

  void add(const Day& day, int one, int other, int time, bool by_published_times) {
    if (count++ == 0 || (by_published_times && !published)) {
      published = by_published_times;
      example = fmt::format("{} and {} at {}{}", day.paths[one].id, day.paths[other].id, reading_of(time),
                            published ? "" : ", by estimated times");
    }
  }
  void add(const Day& day, const Traversal& one, const Traversal& other) {
    add(day, one.path, other.path, other.entry, one.published && other.published);
  }
  [[nodiscard]] std::string words(const char* noun) const {
    return count == 1 ? fmt::format("1 {} ({})", noun, example)
                      : fmt::format("{} {}s (such as {})", count, noun, example);
  }
};

void append_sentence(std::string& text, const std::string& sentence) {
  text += (text.empty() ? "" : "\n") + sentence;
}

/// The least of some gaps, and the two trains that have it, if any is below the first value.
struct Least {
  int seconds = 0;
  std::string example;

  void lower(int gap, const Day& day, const Traversal& one, const Traversal& other) {
    if (gap < seconds) {
      Evidence pair;
      pair.add(day, one, other);
      *this = {gap, pair.example};
    }
  }
};

/// What the trains in one block show.
struct BlockLife {
  Evidence crossings;
  /// Two trains of one direction are in it at once.
  Evidence followers;
  bool is_double = false;
  Least following;
  /// Among the pairs that a headway binds: by any times, and by exact ones that are not equal.
  Least gap;
  Least published_gap;
};

class BlockSurvey {
 public:
  BlockSurvey(const Day& day, const ImportOptions& options, const domain::Instance& instance)
      : day_(day), options_(options) {
    for (const domain::Turnaround& turnaround : instance.turnarounds) {
      one_unit_.insert(std::minmax(turnaround.arrives, turnaround.leaves));
    }
  }

  [[nodiscard]] BlockLife life_in(const std::vector<Traversal>& traffic) const {
    const Least most{options_.max_headway_seconds};
    BlockLife life{.following = most, .gap = most, .published_gap = most};
    for_rivals(traffic, [&](const Traversal& one, const Traversal& other, int gap) {
      // Estimated times that leave no gap at all show two trains in the block at once.
      if (gap < 0 || (gap == 0 && !(one.published && other.published))) {
        (one.forward == other.forward ? life.followers : life.crossings).add(day_, one, other);
      }
    });
    life.is_double = options_.double_track || life.crossings.count > 0;
    for_rivals(traffic, [&](const Traversal& one, const Traversal& other, int gap) {
      if (one.forward == other.forward && life.followers.count > 0) {
        life.following.lower(lead_between(one, other), day_, one, other);
      } else if (one.forward == other.forward || !life.is_double) {
        life.gap.lower(gap, day_, one, other);
        if (gap > 0 && one.published && other.published) {
          life.published_gap.lower(gap, day_, one, other);
        }
      }
    });
    return life;
  }

 private:
  template <class Visitor>
  void for_rivals(const std::vector<Traversal>& traffic, const Visitor& visit) const {
    for_close_pairs(traffic, options_.max_headway_seconds, [&](const Traversal& one, const Traversal& other) {
      if (!one_unit_.contains(std::minmax(one.path, other.path))) {
        visit(one, other, gap_between(one, other));
      }
    });
  }

  const Day& day_;
  const ImportOptions& options_;
  std::set<std::pair<int, int>> one_unit_;
};

/// `headway` is that of the block's section.
domain::Block block_for(const BlockLife& life, int headway, std::string& words) {
  domain::Block block{life.is_double ? 2 : 1, domain::Duration(std::min(headway, life.gap.seconds))};
  if (life.crossings.count > 0) {
    append_sentence(words, fmt::format("Double track: {}.", life.crossings.words("crossing")));
  }
  if (life.followers.count > 0) {
    block.following = domain::Duration(life.following.seconds);
    append_sentence(words, fmt::format("Following: {} in the block at once.", life.followers.words("pair")));
  }
  if (life.gap.seconds < headway) {
    append_sentence(words, fmt::format("Headway: the least gap here ({}).", life.gap.example));
  }
  return block;
}

/// The time for which a train, or the unit of a turnaround, holds a track.
struct Stay {
  int path = 0;
  Visit visit;
  /// The blocks on which it arrives and leaves, if it runs through.
  std::optional<std::pair<int, int>> through;
};

std::vector<std::vector<Stay>> stays_of(const Day& day, const domain::Instance& instance) {
  std::map<int, int> becomes;
  std::set<int> comes_from_another;
  for (const domain::Turnaround& turnaround : instance.turnarounds) {
    becomes[turnaround.arrives] = turnaround.leaves;
    comes_from_another.insert(turnaround.leaves);
  }
  std::vector<std::vector<Stay>> stays(instance.stations.size());
  for (int path = 0; path < std::ssize(day.paths); ++path) {
    const std::vector<Visit>& visits = day.paths[path].visits;
    for (std::size_t k = comes_from_another.contains(path) ? 1 : 0; k < visits.size(); ++k) {
      Stay& stay = stays[visits[k].station].emplace_back(Stay{path, visits[k]});
      if (k > 0 && k + 1 < visits.size()) {
        stay.through = {visits[k - 1].block, visits[k].block};
      } else if (k > 0 && becomes.contains(path)) {
        stay.visit.departure = day.paths[becomes[path]].visits[0].departure;
      }
    }
  }
  return stays;
}

/// What happens at one station.
struct StationLife {
  int most_at_once = 1;
  Evidence meets;
  Evidence overtakes;
};

StationLife life_of(const Day& day, std::vector<Stay> stays) {
  std::stable_sort(stays.begin(), stays.end(),
                   [](const Stay& a, const Stay& b) { return a.visit.arrival < b.visit.arrival; });
  StationLife life;
  std::vector<Stay> present;
  for (const Stay& stay : stays) {
    std::erase_if(present, [&](const Stay& other) { return other.visit.departure < stay.visit.arrival; });
    for (const Stay& other : present) {
      if (!stay.through || !other.through) {
        continue;
      }
      const bool published = stay.visit.timing == Timing::exact && other.visit.timing == Timing::exact;
      if (stay.through->first == other.through->second || stay.through->second == other.through->first) {
        life.meets.add(day, other.path, stay.path, stay.visit.arrival, published);
      } else if (stay.through == other.through && other.visit.arrival < stay.visit.arrival &&
                 stay.visit.departure < other.visit.departure) {
        life.overtakes.add(day, other.path, stay.path, stay.visit.arrival, published);
      }
    }
    present.push_back(stay);
    life.most_at_once = std::max(life.most_at_once, static_cast<int>(present.size()));
  }
  return life;
}

}  // namespace

std::map<int, std::string> infer_blocks(Day& day, const ImportOptions& options, domain::Instance& instance,
                                        io::Comments& comments) {
  const domain::Network network(instance);
  const BlockSurvey survey(day, options, instance);
  std::vector<BlockLife> lives;
  for (const std::vector<Traversal>& traffic : block_traffic(day, network.blocks())) {
    lives.push_back(survey.life_in(traffic));
  }
  std::map<int, std::string> examples;
  // A section runs from one junction or end to the next, and is taken to be signalled alike.
  for (int first = 0, end = 1; first < network.blocks(); first = end++) {
    Least least = lives[first].published_gap;
    for (; end < network.blocks() && network.ends(end).line == network.ends(first).line &&
           network.neighbours(network.ends(end).from).size() == 2;
         ++end) {
      least = lives[end].published_gap.seconds < least.seconds ? lives[end].published_gap : least;
    }
    if (!least.example.empty()) {
      examples.emplace(least.seconds, least.example);
    }
    for (int block = first; block < end; ++block) {
      std::string words;
      const domain::Block& made = instance.blocks.emplace_back(block_for(lives[block], least.seconds, words));
      if (!words.empty()) {
        comments.blocks[block] = words;
      }
      const auto doubt = [&](const char* reason, const Least& closest) {
        day.notes.doubts[reason].push_back(
            fmt::format("{} - {} ({})", instance.stations[network.ends(block).from].name,
                        instance.stations[network.ends(block).to].name,
                        closest.example.empty() ? "--max-headway" : closest.example));
      };
      if (made.headway == domain::Duration()) {
        doubt("a block gets a headway of 0, which no railway has", lives[block].gap);
      }
      if (made.following == domain::Duration()) {
        doubt("a block gets a headway of 0 between following trains, which no railway has",
              lives[block].following);
      }
    }
  }
  return examples;
}

int infer_stations(const Day& day, domain::Instance& instance, io::Comments& comments) {
  const domain::Network network(instance);
  const std::vector<std::vector<Stay>> stays = stays_of(day, instance);
  int meets = 0;
  for (int station = 0; station < std::ssize(instance.stations); ++station) {
    const StationLife life = life_of(day, stays[station]);
    int tracks = life.most_at_once;
    for (const domain::Neighbour& neighbour : network.neighbours(station)) {
      tracks = std::max(tracks, instance.blocks[neighbour.block].tracks);
    }
    instance.stations[station].tracks = tracks;
    instance.stations[station].overtaking = life.overtakes.count > 0;
    std::string words;
    if (life.meets.count > 0) {
      meets += life.meets.count;
      append_sentence(words, life.meets.words("meet") + ".");
    }
    if (life.overtakes.count > 0) {
      append_sentence(words, life.overtakes.words("overtake") + ".");
    }
    if (life.most_at_once > 2 || (life.most_at_once == 2 && words.empty())) {
      append_sentence(words, fmt::format("Up to {} trains are here at once.", life.most_at_once));
    }
    if (!words.empty()) {
      comments.stations[station] = words;
    }
  }
  return meets;
}

}  // namespace meetpass::gtfs
