// The turnarounds and connections of an instance, each entry of which may pair many trains.
#include <fmt/format.h>

#include <algorithm>

#include "domain/fitting.hpp"
#include "domain/limits.hpp"
#include "io/instance/partial_instance.hpp"

namespace meetpass::io {
namespace {

/// An entry's pairs: each next one is the next copy of both trains.
struct Pairs {
  int arrives = 0;
  int leaves = 0;
  int count = 0;
  domain::DurationRange gap;
};

std::optional<Copies> read_party(const Value& reference, const PartialInstance& partial) {
  const std::optional<std::string> typed = reference.name();
  const std::optional<Copies> copies = typed ? find_copies(*typed, partial) : std::nullopt;
  if (!copies) {
    if (typed) {
      reject_train(reference, *typed, partial);
    }
    return std::nullopt;
  }
  // A train without a route has its own fault.
  return partial.instance.trains[copies->first].routes.empty() ? std::nullopt : copies;
}

domain::DurationRange read_gap(const Fields& fields) {
  domain::DurationRange gap;
  gap.min = fields["min"].duration().value_or(gap.min);
  gap.max = fields["max"].unlimited() ? gap.max : fields["max"].duration().value_or(gap.max);
  if (gap.max < gap.min) {
    fields["max"].reject(fmt::format("is below 'min', which is {}", fields["min"].spelling()));
  }
  return gap;
}

Pairs read_pairs(const Fields& fields, const PartialInstance& partial) {
  const std::optional<Copies> arrives = read_party(fields.required("arrives"), partial);
  const std::optional<Copies> leaves = read_party(fields.required("leaves"), partial);
  const domain::DurationRange gap = read_gap(fields);
  const std::optional<std::int64_t> stated = fields["offset"].whole(0, domain::max_trains);
  if (!arrives || !leaves || (fields["offset"] && !stated)) {
    return {};
  }
  const int offset = static_cast<int>(stated.value_or(0));
  if (offset >= leaves->count) {
    fields["offset"].reject(fmt::format("pairs nothing, since {} names only {} train{}",
                                        fields["leaves"].spelling(), leaves->count,
                                        leaves->count == 1 ? "" : "s"));
    return {};
  }
  return {arrives->first, leaves->first + offset, std::min(arrives->count, leaves->count - offset), gap};
}

bool may_pass_unserved(const domain::Train& train, int station) {
  return station != train.origin() && station != train.destination() &&
         std::any_of(train.routes.begin(), train.routes.end(), [&](const domain::Route& route) {
           const domain::Stop& stop = route.stops[route.stop_at(station).value_or(0)];
           return !stop.served && stop.dwell.min == domain::Duration();
         });
}

}  // namespace

void read_turnarounds(const Value& turnarounds, PartialInstance& partial) {
  domain::Instance& instance = partial.instance;
  // For each train, the line of its turnaround.
  std::vector<int> arrives_on(instance.trains.size());
  std::vector<int> leaves_on(instance.trains.size());
  const std::vector<Value> entries = turnarounds.items();
  check_limit(entries.size(), domain::max_trains, "turnarounds", turnarounds);
  for (const Value& entry : entries) {
    const Fields fields(entry, "a turnaround", keys::turnaround);
    const auto claim = [&](std::vector<int>& lines, int train, const char* key) {
      if (lines[train] > 0) {
        fields[key].fault(fmt::format("train {} already {} in the turnaround {}, and may do so in only one",
                                      in_quotes(instance.trains[train].id), key,
                                      entry.at_line(lines[train])));
        return false;
      }
      lines[train] = entry.line();
      return true;
    };
    const Pairs pairs = read_pairs(fields, partial);
    for (int k = 0; k < pairs.count; ++k) {
      const domain::Turnaround turnaround{pairs.arrives + k, pairs.leaves + k, pairs.gap};
      if (const domain::Misfit cause = domain::misfit(instance, turnaround)) {
        fields.fault(*cause);
        break;
      }
      if (!claim(arrives_on, turnaround.arrives, "arrives") ||
          !claim(leaves_on, turnaround.leaves, "leaves")) {
        break;
      }
      instance.turnarounds.push_back(turnaround);
    }
  }
}

void read_connections(const Value& connections, PartialInstance& partial) {
  domain::Instance& instance = partial.instance;
  for (const Value& entry : connections.items()) {
    const Fields fields(entry, "a connection", keys::connection);
    const Pairs pairs = read_pairs(fields, partial);
    const std::optional<int> station = partial.stations.resolve(fields.required("at"));
    if (!station || pairs.count == 0) {
      continue;
    }
    // Copies have the same routes, so the first pair speaks for all.
    if (const domain::Misfit cause =
            domain::misfit(instance, domain::Connection{pairs.arrives, pairs.leaves, *station, pairs.gap})) {
      fields.fault(*cause);
      continue;
    }
    for (const int train : {pairs.arrives, pairs.leaves}) {
      if (may_pass_unserved(instance.trains[train], *station)) {
        partial.warn(
            entry,
            fmt::format("train {} neither serves {} nor has to stop there, so it may make this "
                        "connection without stopping; give it 'serves', or a least dwell in 'stops'",
                        in_quotes(instance.trains[train].id), in_quotes(instance.stations[*station].name)));
      }
    }
    check_limit(instance.connections.size() + pairs.count, domain::max_connections, "pairs in 'connections'",
                entry);
    for (int k = 0; k < pairs.count; ++k) {
      instance.connections.push_back({pairs.arrives + k, pairs.leaves + k, *station, pairs.gap});
    }
  }
}

}  // namespace meetpass::io
