// An instance while it is being read, and the steps that read it, in their order.
#pragma once

#include <optional>
#include <vector>

#include "domain/ways.hpp"
#include "io/decoding/names.hpp"
#include "io/decoding/value.hpp"
#include "io/instance/keys.hpp"
#include "sun/prayers.hpp"

namespace meetpass::io {

struct PartialInstance {
  domain::Instance instance;
  Names stations{"station"};
  Names classes{"class"};
  /// Indexed as the instance's trains, repeats included.
  Names trains{"train"};
  /// One for each station.
  std::vector<std::optional<Decimal>> km;
  /// One for each block.
  std::vector<std::optional<domain::Length>> lengths;
  /// None where the lines are at fault. Nothing that rests on them is then judged.
  std::optional<domain::Ways> ways;
  /// For each train, how many trains its entry makes. It is 1 for the repeats themselves.
  std::vector<int> copies;
  std::vector<std::string> warnings;

  void warn(const Value& where, const std::string& text);
};

void read_stations(const Fields& top, const Value& stations, PartialInstance& partial);
void read_lines(const Value& lines, const Value& stations, PartialInstance& partial);
/// In place of `read_lines`, for an instance that states none.
void lay_one_line(PartialInstance& partial);
/// Reads `headway`, `following` and the entries of `blocks`.
void read_blocks(const Fields& top, const Value& blocks, PartialInstance& partial);
void read_closures(const Value& closures, PartialInstance& partial);
/// A train whose route is at fault is kept, with no routes.
void read_trains(const Value& classes, const Value& trains, PartialInstance& partial);
void read_headways(const Value& headways, PartialInstance& partial);
void read_turnarounds(const Value& turnarounds, PartialInstance& partial);
void read_connections(const Value& connections, PartialInstance& partial);
void read_prayers(const Value& prayers, PartialInstance& partial);
/// Reads `date`, `timezone` and `prayer_times`, and returns the warnings. `rule` counts before
/// `high_latitude`.
std::vector<std::string> read_calendar(const Fields& top, std::optional<sun::HighLatitude> rule,
                                       PartialInstance& partial);

/// From `lat` and `lon`.
std::optional<domain::Coordinates> read_position(const Fields& fields);

/// The block between two stations. Where they are not neighbours, that is a fault of `where`.
std::optional<int> block_between(int one, int other, const Value& where, const PartialInstance& partial);

/// Trains that follow each other in the instance.
struct Copies {
  int first = 0;
  int count = 1;
};

/// `X` stands for all its copies, `X#2` for the second and `X#1` for the first alone.
std::optional<Copies> find_copies(const std::string& typed, const PartialInstance& partial);
/// Records that `find_copies` found none.
void reject_train(const Value& reference, const std::string& typed, const PartialInstance& partial);

/// Throws at once, with the faults so far, where `count` is above `limit`.
void check_limit(std::size_t count, std::size_t limit, const char* things, const Value& where);

}  // namespace meetpass::io
