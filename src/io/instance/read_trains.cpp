// The classes and trains of an instance, with their repeats.
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "domain/fitting.hpp"
#include "domain/limits.hpp"
#include "domain/repeats.hpp"
#include "io/instance/publication.hpp"
#include "io/instance/read_plan.hpp"
#include "io/instance/routes.hpp"
#include "io/instance/running.hpp"

namespace meetpass::io {
namespace {

struct Repeat {
  domain::Duration every;
  int times = 1;
  bool exact = false;
};

Repeat read_repeat(const Value& repeat, domain::Duration grid) {
  if (!repeat) {
    return {};
  }
  const Fields fields(repeat, "'repeat'", keys::repeat);
  // It is written in hours as often as a time of day is, so `24.00` is as doubtful here.
  const std::optional<std::int64_t> every =
      fields.required("every").time_count({repeat.reading().unit, true});
  const std::optional<std::int64_t> times = fields.required("times").whole(1, domain::max_trains);
  const bool exact = fields["exact"].yes_or_no().value_or(false);
  if (exact && every.value_or(0) % grid.count() != 0) {
    fields["every"].reject(
        fmt::format("is no multiple of the grid, {}, so the repeat cannot be exact", grid.count()));
  }
  if (every == 0) {
    fields["every"].reject("is no interval; it must be above 0");
  }
  return every && times ? Repeat{domain::Duration(*every), static_cast<int>(*times), exact} : Repeat();
}

class TrainReader {
 public:
  TrainReader(const Value& classes, PartialInstance& partial)
      : partial_(partial), magnitudes_(partial.instance) {
    const std::vector<std::pair<Value, Value>> entries = classes.entries();
    check_limit(entries.size(), domain::max_trains, "classes", classes);
    for (const auto& [key, value] : entries) {
      Running running = read_class(Fields(value, "a class", keys::train_class), partial);
      if (const std::optional<std::string> name = key.name()) {
        partial.classes.declare(*name, key);
        classes_.push_back(std::move(running));
      }
    }
    unknown_class_.faulty = true;
  }

  void read(const Value& entry) {
    const Fields fields(entry, "a train", keys::train);
    const std::optional<std::string> id = fields.required("id").name();
    domain::Train train;
    train.id = id.value_or("");
    train.number = fields["number"] ? fields["number"].name().value_or("") : "";
    train.depart = fields.required("depart").window().value_or(domain::Window());
    train.arrive = fields["arrive"].window().value_or(domain::Window());
    train.due = fields["due"].instant();
    const Running& shared = read_class_name(fields["class"], train);
    const Paths paths = read_paths(fields, train.id, partial_);
    lay_routes(train, paths, read_own_running(fields, paths, partial_), shared, fields, partial_);
    read_not_before(fields["not_before"], paths, train);
    if (const domain::Misfit cause = domain::ranges_off_grid(partial_.instance, train)) {
      fields.fault(*cause);
    }
    train.plan = read_plan(fields, paths, partial_);
    if (const domain::Misfit cause = domain::plan_misfits(partial_.instance, train)) {
      fields.fault(*cause);
    }
    train.trips = read_trips(fields["trips"], paths, partial_);
    read_series(fields, train);
    const Repeat repeat = read_repeat(fields["repeat"], partial_.instance.grid);
    check_limit(partial_.instance.trains.size() + repeat.times, domain::max_trains, "trains", entry);
    for (const domain::Path& path : paths) {
      check_limit(calls_ += path.size() * repeat.times, domain::max_calls, "calls of trains at stations",
                  entry);
    }
    if (id) {
      add_copies(train, repeat, fields);
      warn_of_grid(repeat.times, entry);
    }
  }

 private:
  const Running& read_class_name(const Value& reference, domain::Train& train) const {
    if (!reference) {
      return no_class_;
    }
    const std::optional<int> index = partial_.classes.resolve(reference);
    if (!index) {
      return unknown_class_;
    }
    train.class_name = partial_.classes.all()[*index];
    return classes_[*index];
  }

  void read_not_before(const Value& times, const Paths& paths, domain::Train& train) const {
    std::set<int> stated;
    for (const auto& [key, value] : times.entries()) {
      const std::optional<int> station = partial_.stations.resolve(key);
      const std::optional<domain::Instant> time = value.instant();
      if (!station || !time || paths.empty()) {
        continue;
      }
      if (!leaves(paths, *station)) {
        key.reject(fmt::format("is not a station that {} leaves", route_words(paths)));
      } else if (!stated.insert(*station).second) {
        key.reject("is a duplicate: that station already has a time");
      } else {
        for (domain::Route& route : train.routes) {
          if (const std::optional<int> stop = route.stop_at(*station)) {
            route.stops[*stop].not_before = *time;
          }
        }
      }
    }
  }

  /// Puts a train that is written out on its own into an exact series.
  void read_series(const Fields& fields, domain::Train& train) {
    if (!fields["series"]) {
      return;
    }
    const Fields series(fields["series"], "'series'", keys::series);
    const std::optional<std::string> name = series.required("name").name();
    const std::optional<domain::Duration> offset = series.required("offset").duration();
    if (fields["repeat"]) {
      fields.fault(fmt::format("train {} has both 'repeat' and 'series'; keep one", in_quotes(train.id)));
    } else if (name && offset && !train.routes.empty()) {
      const auto [first, is_new] = first_of_series_.try_emplace(text::fold(*name), train);
      if (is_new) {
        first->second.exact = {series_++, *offset};
      }
      train.exact = {first->second.exact.value_or(domain::ExactCopy()).series, *offset};
      if (const domain::Misfit cause = domain::unlike_copies(partial_.instance, first->second, train)) {
        fields["series"].fault(*cause);
      }
    }
  }

  void add_copies(const domain::Train& train, const Repeat& repeat, const Fields& fields) {
    const std::optional<int> series = repeat.exact ? std::optional(series_++) : std::nullopt;
    for (int copy = 0; copy < repeat.times; ++copy) {
      const domain::Train& added =
          partial_.instance.trains.emplace_back(domain::copy_of(train, copy, repeat.every, series));
      partial_.trains.declare(added.id, fields["id"]);
      partial_.copies.push_back(copy == 0 ? repeat.times : 1);
      if (const domain::Misfit cause = train.routes.empty() ? std::nullopt : magnitudes_.add(added)) {
        fields.fault(*cause);
      }
    }
  }

  /// Of the last trains, which one entry made, names the first that the grid leaves no timetable.
  void warn_of_grid(int count, const Value& entry) {
    const domain::Instance& instance = partial_.instance;
    for (auto train = instance.trains.end() - count;
         instance.grid.count() > 1 && train != instance.trains.end(); ++train) {
      if (const domain::Misfit cause = domain::stranded_by_grid(instance, *train)) {
        partial_.warn(entry, *cause);
        return;
      }
    }
  }

  PartialInstance& partial_;
  std::vector<Running> classes_;
  Running no_class_;
  Running unknown_class_;
  std::size_t calls_ = 0;
  /// How many exact series there are so far.
  int series_ = 0;
  /// By the folded name under `series`.
  std::map<std::string, domain::Train> first_of_series_;
  domain::Magnitudes magnitudes_;
};

}  // namespace

void read_trains(const Value& classes, const Value& trains, PartialInstance& partial) {
  TrainReader reader(classes, partial);
  const std::vector<Value> entries = trains.items();
  check_limit(entries.size(), domain::max_trains, "trains", trains);
  for (const Value& entry : entries) {
    reader.read(entry);
  }
}

}  // namespace meetpass::io
