#include "io/instance/instance_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "domain/check.hpp"
#include "io/instance/partial_instance.hpp"
#include "io/instance/publication.hpp"
#include "io/table/table_document.hpp"
#include "meetpass/errors.hpp"

namespace meetpass::io {
namespace {

// Text in braces that is not JSON may still be YAML.
const Node& parse_yaml_or_json(std::string_view text, Document& document) {
  if (looks_like_json(text)) {
    try {
      return parse_json(text, document);
    } catch (const InputError&) {
      if (file_ending(document.source.name) == ".json") {
        throw;
      }
      document.shrink_to(0);
    }
  }
  return parse_yaml(text, document);
}

/// The path of a file that an instance names, which is relative to the instance.
std::string path_beside(const Value& stated, std::string path) {
  const std::string& instance = stated.node()->source->name;
  std::replace(path.begin(), path.end(), '\\', '/');
  return (path.starts_with('/') ? "" : instance.substr(0, instance.rfind('/') + 1)) + path;
}

std::optional<NamedPlan> read_keep(const Value& stated) {
  const std::optional<std::string> path = stated.is(Node::Kind::blank) ? std::nullopt : stated.text();
  if (!path) {
    return std::nullopt;
  }
  if (path->empty() || path->find('\0') != std::string::npos) {
    stated.reject("is not the name of a timetable file");
  }
  return NamedPlan{path_beside(stated, *path),
                   fmt::format("{}:{}", stated.node()->source->name, stated.line())};
}

// A list, or the table that stands in its place.
class ListOrTable {
 public:
  ListOrTable(const Value& stated, const TableKind& kind, const ReadOptions& options) : list_(stated) {
    const std::optional<std::string> file = stated.is(Node::Kind::scalar) ? stated.name() : std::nullopt;
    if (!file) {
      return;
    }
    list_ = Value(nullptr, kind.key, stated.reading());
    const TablePath path(path_beside(stated, *file));
    if (!is_table_ending(path.file)) {
      stated.reject(
          "is neither a list nor a table; a table is a file that ends in .csv, .tsv, .txt, .xlsx or .ods");
      return;
    }
    std::string bytes;
    try {
      bytes = read_bytes(path.file);
    } catch (const InputError& error) {
      stated.fault(error.what());
      return;
    }
    try {
      const TableFile contents(std::move(bytes), path, options);
      list_ =
          Value(&parse_table(contents, kind, table_, stated.reading().faults), kind.key, stated.reading());
    } catch (const InputError& error) {
      stated.reading().faults.add_placed(error.what());
    }
  }

  [[nodiscard]] const Value& list() const { return list_; }

 private:
  Document table_{""};
  Value list_;
};

void read_settings(const Fields& top, domain::Instance& instance, Reading& reading) {
  static constexpr auto units = keys::of("minute", "second", "minutes", "seconds");
  static constexpr auto objectives = keys::of("travel_time", "tardiness");
  if (top["format"].whole(1, domain::max_time).value_or(1) != 1) {
    const Node& format = *top["format"].node();
    refuse(format.source->name, format.line,
           fmt::format("format: {} is not known; this version of meetpass reads format 1",
                       in_quotes(format.text)));
  }
  instance.name = top["name"].is(Node::Kind::blank) ? "" : top["name"].text().value_or("");
  if (top["time_unit"].choice(units).value_or(0) % 2 == 1) {
    instance.time_unit = reading.unit = domain::TimeUnit::second;
  }
  if (top["objective"].choice(objectives) == 1) {
    instance.objective = domain::Objective::tardiness;
  }
  instance.grid =
      domain::Duration(top["grid"].time_count({reading.unit, false, 1, domain::max_grid}).value_or(1));
  if (instance.grid == domain::Duration()) {
    top["grid"].reject("is too small; the least is 1");
    instance.grid = domain::Duration(1);
  }
  instance.now = top["now"].instant().value_or(domain::Instant());
}

InstanceFile read_document(const std::string& text, const std::string& name, const ReadOptions& options,
                           std::optional<sun::HighLatitude> rule = std::nullopt) {
  Document document(name);
  Reading reading;
  const Value root(&parse_yaml_or_json(text, document), "", reading);
  if (!root.is(Node::Kind::map)) {
    refuse(name, root.line(),
           fmt::format(
               "{}; an instance has 'stations:' and 'trains:', and 'meetpass init' writes one",
               root.is(Node::Kind::blank) ? "the file is empty" : root.spelling() + " is not an instance"));
  }
  const Fields top(root, "the instance", keys::instance);
  PartialInstance partial;
  read_settings(top, partial.instance, reading);
  const ListOrTable stations(top.required("stations"), tables::stations, options);
  read_stations(top, stations.list(), partial);
  if (top["lines"]) {
    read_lines(ListOrTable(top["lines"], tables::lines, options).list(), stations.list(), partial);
  } else {
    lay_one_line(partial);
  }
  read_blocks(top, ListOrTable(top["blocks"], tables::blocks, options).list(), partial);
  read_closures(ListOrTable(top["closures"], tables::closures, options).list(), partial);
  read_publication(top["gtfs"], partial);
  const ListOrTable trains(top.required("trains"), tables::trains, options);
  read_trains(top["classes"], trains.list(), partial);
  if (trains.list()) {
    read_headways(top["headways"], partial);
    read_turnarounds(ListOrTable(top["turnarounds"], tables::turnarounds, options).list(), partial);
    read_connections(ListOrTable(top["connections"], tables::connections, options).list(), partial);
  }
  if (const auto cause =
          reading.faults.empty() ? domain::too_large_with_links(partial.instance) : std::nullopt) {
    top[top["turnarounds"] ? "turnarounds" : "connections"].fault(*cause);
  }
  read_prayers(top["prayers"], partial);
  const std::vector<std::string> warnings = read_calendar(top, rule, partial);
  std::optional<NamedPlan> keep = read_keep(top["keep"]);
  reading.faults.throw_if_any();
  // The steps above report every fault with its line. Whatever they let through is stopped here.
  try {
    domain::check_new(partial.instance, partial.classes.all());
  } catch (const InputError& error) {
    refuse(name, 0, error.what());
  }
  if (options.warn) {
    std::for_each(partial.warnings.begin(), partial.warnings.end(), options.warn);
    std::for_each(warnings.begin(), warnings.end(), options.warn);
  }
  return {std::move(partial.instance), std::move(keep)};
}

}  // namespace

std::string InstanceFile::keep_seen_from(const std::string& instance_path) const {
  if (!keep) {
    return "";
  }
  namespace fs = std::filesystem;
  std::error_code error;
  const fs::path plan = fs::absolute(keep->path, error);
  const fs::path relative = fs::relative(plan, fs::absolute(instance_path, error).parent_path(), error);
  return (relative.empty() ? plan : relative).string();
}

InstanceFile read_instance_file(const std::string& path, const ReadOptions& options) {
  return read_document(read_text(path, options), path, options);
}

domain::Instance read_instance(const std::string& path, const ReadOptions& options) {
  return read_instance_file(path, options).instance;
}

domain::Instance read_instance(const std::string& path, const ReadOptions& options, sun::HighLatitude rule) {
  return read_document(read_text(path, options), path, options, rule).instance;
}

domain::Instance parse_instance(std::string_view text, const std::string& name, const ReadOptions& options) {
  return parse_instance_file(text, name, options).instance;
}

InstanceFile parse_instance_file(std::string_view text, const std::string& name, const ReadOptions& options) {
  return read_document(decode(std::string(text), name, options), name, options);
}

domain::Instant parse_time(std::string_view text, domain::TimeUnit unit, const std::string& what) {
  const Parsed<std::int64_t> count = parse_time_count(text, NumberStyle::plain, {unit});
  if (!count.value) {
    throw InputError(fmt::format("{}: {} {}", what, in_quotes(text), count.problem));
  }
  return domain::Instant(*count.value);
}

}  // namespace meetpass::io
