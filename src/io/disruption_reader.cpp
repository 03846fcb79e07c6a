#include "io/disruption_reader.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "domain/clock.hpp"
#include "io/instance/partial_instance.hpp"
#include "io/table/table_document.hpp"

namespace meetpass::io {
namespace {

constexpr auto delay_keys = keys::of("train", "late");
constexpr auto row_keys = keys::of("train", "late", "from", "to", "via", "during");
constexpr TableKind table{"delays and closures", row_keys, "train,late,from,to,during_min,during_max",
                          domain::max_closed_blocks};

/// Flags are put into the form of a table's rows, so that one reader serves both.
class DisruptionReader {
 public:
  DisruptionReader(const domain::Instance& instance, const domain::Timetable& plan, domain::Instant now)
      : instance_(instance), plan_(plan), disruption_{now} {
    reading_.unit = instance.time_unit;
    known_.instance.stations = instance.stations;
    known_.instance.blocks.resize(instance.blocks.size());
    known_.ways.emplace(instance);
    known_.copies.assign(instance.trains.size(), 1);
    for (const domain::Station& station : instance.stations) {
      known_.stations.add(station.name);
    }
    for (const domain::Train& train : instance.trains) {
      known_.trains.add(train.id);
    }
  }

  void read_delay_flag(std::span<const std::string> words) {
    Document document("--late");
    read_delay(map_of(document, {"train", words[0], "late", words[1]}));
  }

  void read_closure_flag(std::span<const std::string> words) {
    Document document("--close");
    Node& map = map_of(document, {"from", words[0], "to", words[1], "during"});
    Node& during = document.add(Node::Kind::list, 0);
    during.items = map_of(document, {words[2], words[3]}).items;
    map.items.push_back(&during);
    read_closure(map, document);
  }

  void read_table(const std::string& path, const ReadOptions& options) {
    Document document(path);
    const TableFile file = TableFile::read(path, options);
    const auto is_of_delay = [](const Node* key) { return find_key(delay_keys, key->text).has_value(); };
    for (const Node* row : parse_table(file, table, document, reading_.faults).items) {
      std::size_t of_delay = 0;
      for (std::size_t k = 0; k < row->items.size(); k += 2) {
        of_delay += is_of_delay(row->items[k]) ? 2 : 0;
      }
      if (of_delay == 0) {
        read_closure(*row, document);
      } else if (of_delay == row->items.size()) {
        read_delay(*row);
      } else {
        reading_.faults.add(document.source.name, row->line,
                            "a row is a delay or a closure, not both; give each its own");
      }
    }
  }

  domain::Disruption finish() {
    reading_.faults.throw_if_any();
    for (int block = 0; block < std::ssize(instance_.blocks); ++block) {
      if (!known_.instance.blocks[block].closures.empty()) {
        disruption_.closures[block] = known_.instance.blocks[block].closures;
      }
    }
    return std::move(disruption_);
  }

 private:
  static Node& map_of(Document& document, std::initializer_list<std::string> keys_and_values) {
    Node& map = document.add(Node::Kind::map, 0);
    for (const std::string& text : keys_and_values) {
      map.items.push_back(&document.add(Node::Kind::scalar, 0, text));
    }
    return map;
  }

  void read_delay(const Node& map) {
    const Fields fields(Value(&map, "", reading_), "a delay", delay_keys);
    const std::optional<std::string> id = fields.required("train").name();
    const std::optional<domain::Duration> late = fields.required("late").duration();
    if (!id) {
      return;
    }
    const std::optional<Copies> named = find_copies(*id, known_);
    if (!named) {
      reject_train(fields["train"], *id, known_);
    } else if (const domain::Instant arrival = plan_[named->first].back().arrival;
               arrival < disruption_.now) {
      fields["train"].reject(fmt::format("has already arrived, at {}, so it cannot be late",
                                         domain::clock_reading(arrival, instance_.time_unit)));
    } else if (late) {
      disruption_.late[named->first] = std::max(disruption_.late[named->first], *late);
    }
  }

  void read_closure(const Node& map, Document& document) {
    Node& list = document.add(Node::Kind::list, map.line);
    list.items = {&map};
    read_closures(Value(&list, "", reading_), known_);
  }

  const domain::Instance& instance_;
  const domain::Timetable& plan_;
  domain::Disruption disruption_;
  Reading reading_;
  /// The instance's names and ways, and the new closures alone.
  PartialInstance known_;
};

}  // namespace

domain::Disruption read_disruption(const StatedDisruption& stated, const domain::Instance& instance,
                                   const domain::Timetable& plan, domain::Instant now,
                                   const ReadOptions& options) {
  DisruptionReader reader(instance, plan, now);
  for (std::size_t k = 0; k + 2 <= stated.late.size(); k += 2) {
    reader.read_delay_flag(stated.late.subspan(k, 2));
  }
  for (std::size_t k = 0; k + 4 <= stated.closed.size(); k += 4) {
    reader.read_closure_flag(stated.closed.subspan(k, 4));
  }
  for (const std::string& path : stated.tables) {
    reader.read_table(path, options);
  }
  return reader.finish();
}

}  // namespace meetpass::io
