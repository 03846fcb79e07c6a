// The stations, blocks, closures and headways of an instance.
#include <fmt/format.h>

#include <algorithm>

#include "domain/limits.hpp"
#include "io/instance/publication.hpp"
#include "io/instance/routes.hpp"
#include "text/text.hpp"

namespace meetpass::io {
namespace {

std::optional<int> read_capacity(const Value& value, int least) {
  return value.unlimited() ? std::optional<std::int64_t>(domain::unlimited_capacity)
                           : value.whole(least, domain::max_capacity);
}

void read_sidings_or_tracks(const Fields& fields, domain::Station& station) {
  const Value sidings = fields["sidings"];
  if (sidings && fields["tracks"]) {
    fields.fault(
        fmt::format("station {} has both 'sidings' and 'tracks'; keep one", in_quotes(station.name)));
  }
  station.tracks = read_capacity(fields["tracks"], 1);
  if (sidings.is(Node::Kind::map)) {
    const Fields each(sidings, "sidings", keys::sidings);
    station.sidings = {read_capacity(each["forward"], 0).value_or(1),
                       read_capacity(each["backward"], 0).value_or(1)};
  } else {
    station.sidings.fill(read_capacity(sidings, 0).value_or(1));
  }
}

void read_block_entries(const Value& blocks, PartialInstance& partial) {
  std::vector<int> stated_on(partial.instance.blocks.size());
  for (const Value& entry : blocks.items()) {
    const Fields fields(entry, "a block", keys::block);
    const std::optional<int> from = partial.stations.resolve(fields.required("from"));
    const std::optional<int> to = partial.stations.resolve(fields.required("to"));
    const std::optional<std::int64_t> tracks = fields["tracks"].whole(1, domain::max_block_tracks);
    const std::optional<domain::Duration> headway = fields["headway"].duration();
    const std::optional<domain::Duration> following = fields["following"].duration();
    if (const std::optional<int> index =
            from && to ? block_between(*from, *to, entry, partial) : std::nullopt) {
      if (const int earlier = std::exchange(stated_on[*index], entry.line())) {
        fields.fault(fmt::format("duplicate block from {} to {}; it is also {}", fields["from"].spelling(),
                                 fields["to"].spelling(), entry.at_line(earlier)));
      }
      domain::Block& block = partial.instance.blocks[*index];
      block.tracks = tracks.value_or(1);
      block.headway = headway.value_or(block.headway);
      block.following = following ? following : block.following;
    }
  }
}

std::vector<Value> two_items(const Value& pair, const char* things) {
  if (pair.is(Node::Kind::list) && pair.node()->items.size() == 2) {
    return pair.items();
  }
  if (pair) {
    pair.reject(fmt::format("should be two {}, as in [A, B]", things));
  }
  return {};
}

// The declared names that a word of `between` stands for. A repeated train's id stands for all its runs.
std::vector<std::string> headway_parties(const Value& reference, const PartialInstance& partial) {
  const std::optional<std::string> typed = reference.name();
  if (!typed) {
    return {};
  }
  const std::vector<std::string>& ids = partial.trains.all();
  std::vector<std::string> names;
  const std::optional<Copies> train = find_copies(*typed, partial);
  const std::optional<int> train_class = partial.classes.find(*typed);
  const bool is_id = train && ids[train->first] == *typed;
  const bool is_class = train_class && partial.classes.all()[*train_class] == *typed;
  if (train && (is_id || !is_class)) {
    names.assign(ids.begin() + train->first, ids.begin() + train->first + train->count);
  }
  if (train_class && !is_id) {
    names.push_back(partial.classes.all()[*train_class]);
  }
  if (names.empty()) {
    std::string hint;
    if (reference.reading().faults.worth_a_suggestion()) {
      hint = text::suggestion(*typed, partial.classes.all());
      hint = hint.empty() ? text::suggestion(*typed, ids) : hint;
    }
    reference.fault(fmt::format("unknown train or class {}{}", in_quotes(*typed), hint));
  }
  return names;
}

}  // namespace

std::optional<domain::Coordinates> read_position(const Fields& fields) {
  if (!fields["lat"] && !fields["lon"]) {
    return std::nullopt;
  }
  const std::optional<Decimal> lat =
      fields.required("lat").decimal(-domain::max_latitude, domain::max_latitude);
  const std::optional<Decimal> lon =
      fields.required("lon").decimal(-domain::max_longitude, domain::max_longitude);
  return lat && lon ? std::optional(domain::Coordinates{lat->to_double(), lon->to_double()}) : std::nullopt;
}

void read_stations(const Fields& top, const Value& stations, PartialInstance& partial) {
  const bool overtaking = top["overtaking"].yes_or_no().value_or(true);
  const domain::Duration arrival_gap = top["arrival_gap"].duration().value_or(domain::Duration());
  const std::vector<Value> entries = stations.items();
  check_limit(entries.size(), domain::max_stations, "stations", stations);
  if (std::ssize(entries) < domain::min_stations &&
      (stations.is(Node::Kind::list) || stations.is(Node::Kind::blank))) {
    stations.fault("a line needs at least two");
  }
  using KmOrder = domain::KmOrder<Decimal::Scaled>;
  KmOrder order;
  for (const Value& entry : entries) {
    const Fields fields(entry, "a station", keys::station);
    const std::optional<std::string> name = fields.required("name").name();
    const std::optional<Decimal> km = fields["km"].decimal(-domain::max_km, domain::max_km);
    domain::Station station;
    station.name = name.value_or("");
    if (km) {
      // Stations that lie on lines may be listed in any order.
      if (const std::optional<Decimal::Scaled> before =
              top["lines"] ? std::nullopt : order.clash(km->scaled)) {
        fields["km"].reject(
            fmt::format("is out of order after {}; {}", Decimal{*before}.to_double(), KmOrder::rule));
      }
      station.km = km->to_double();
    }
    station.position = read_position(fields);
    read_stops_of(fields, station);
    read_sidings_or_tracks(fields, station);
    station.overtaking = fields["overtaking"].yes_or_no().value_or(overtaking);
    station.arrival_gap = fields["arrival_gap"].duration().value_or(arrival_gap);
    station.loop_length = fields["loop_length"].whole(1, domain::max_metres);
    station.prayer_room = fields["prayer_room"].yes_or_no().value_or(false);
    station.prayer_stop = fields["prayer_stop"].duration();
    if (name) {
      partial.stations.declare(*name, fields["name"]);
      // A km that is wrong has its fault already, and should not also count as missing.
      partial.km.push_back(km || !(fields["km"] || fields.has_unknown_keys()) ? km : Decimal());
      partial.instance.stations.push_back(std::move(station));
    }
  }
  if (entries.empty() || partial.instance.stations.size() < entries.size()) {
    partial.stations.excuse_unknown();
  }
}

void read_blocks(const Fields& top, const Value& blocks, PartialInstance& partial) {
  const domain::Duration headway = top["headway"].duration().value_or(domain::Duration());
  partial.instance.blocks.assign(partial.lengths.size(), {1, headway, {}, top["following"].duration()});
  read_block_entries(blocks, partial);
}

void read_closures(const Value& closures, PartialInstance& partial) {
  std::size_t closed_blocks = 0;
  for (const Value& entry : closures.items()) {
    const Fields fields(entry, "a closure", keys::closure);
    const std::optional<int> from = partial.stations.resolve(fields.required("from"));
    const std::optional<int> to = partial.stations.resolve(fields.required("to"));
    const std::optional<domain::Window> during = fields.required("during").window();
    if (from && from == to) {
      fields.fault(fmt::format("a closure from {} to itself closes no block", fields["from"].spelling()));
      continue;
    }
    const std::optional<domain::Path> path =
        from && to ? read_path(*from, *to, fields["via"], fields, "the closure", partial) : std::nullopt;
    if (!path || !during) {
      continue;
    }
    check_limit(closed_blocks += path->size() - 1, domain::max_closed_blocks, "closures of single blocks",
                entry);
    for (std::size_t k = 1; k < path->size(); ++k) {
      if (const std::optional<int> block = block_between((*path)[k - 1], (*path)[k], entry, partial)) {
        partial.instance.blocks[*block].closures.push_back(*during);
      }
    }
  }
}

void read_headways(const Value& headways, PartialInstance& partial) {
  for (const Value& entry : headways.items()) {
    const Fields fields(entry, "a headway", keys::headway);
    const domain::Duration min = fields.required("min").duration().value_or(domain::Duration());
    std::optional<int> block;
    if (const std::vector<Value> ends = two_items(fields["block"], "stations"); !ends.empty()) {
      const std::optional<int> from = partial.stations.resolve(ends[0]);
      const std::optional<int> to = partial.stations.resolve(ends[1]);
      block = from && to ? block_between(*from, *to, fields["block"], partial) : std::nullopt;
    }
    const std::vector<Value> between = two_items(fields.required("between"), "trains or classes");
    if (between.empty()) {
      continue;
    }
    const std::vector<std::string> firsts = headway_parties(between[0], partial);
    const std::vector<std::string> seconds = headway_parties(between[1], partial);
    check_limit(partial.instance.headways.size() + firsts.size() * seconds.size(), domain::max_headways,
                "pairs in 'headways'", entry);
    for (const std::string& first : firsts) {
      for (const std::string& second : seconds) {
        partial.instance.headways.push_back({first, second, block, min});
      }
    }
  }
}

}  // namespace meetpass::io
