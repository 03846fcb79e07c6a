// Reading a timetable from JSON, from CSV and from a workbook.
#include "io/timetable/listing_reading.hpp"
#include "io/timetable/timetable_file.hpp"
#include "io/timetable/workbook_input.hpp"

namespace meetpass::io {
namespace {

void read_json_train(const Node& node, ListingReading& reading) {
  static constexpr auto train_keys = keys::of("id", "calls");
  static constexpr auto call_keys = keys::of("station", "arrival", "departure");
  const Fields fields(Value(&node, "", reading.values), "a train", train_keys, Fields::Others::ignored);
  domain::ListedTrain& train = reading.listing.emplace_back();
  train.id = reading.trains.of(fields.required("id").name().value_or(""));
  const std::vector<Value> calls = fields.required("calls").items();
  train.calls.reserve(calls.size());
  for (const Value& entry : calls) {
    reading.count_call(node.source->name, entry.line());
    const Fields call(entry, "a call", call_keys, Fields::Others::ignored);
    train.calls.push_back({reading.stations.of(call.required("station").name().value_or("")),
                           reading.time_of(call["arrival"]), reading.time_of(call["departure"])});
  }
  if (calls.empty()) {
    reading.count_call(node.source->name, node.line);
  }
}

void read_json_trains(const TableFile& file, ListingReading& reading) {
  static constexpr auto top_keys = keys::of("trains");
  Document document(file.name());
  const Value root(
      &parse_json(file.text(), document, [&](const Node& train) { read_json_train(train, reading); }), "",
      reading.values);
  const Value trains = Fields(root, "a timetable", top_keys, Fields::Others::ignored).required("trains");
  if (trains && !trains.is(Node::Kind::list)) {
    trains.reject("should be a list of trains with their calls");
  }
}

}  // namespace

domain::Listing parse_timetable(const TableFile& file, const domain::Instance& instance) {
  ListingReading reading(instance);
  if (looks_like_json(file.text())) {
    read_json_trains(file, reading);
  } else if (file.workbook() == nullptr || !read_grids_and_calls(file, reading)) {
    const Sheet sheet = file.sheet(calls_shape());
    reading.for_each_call(sheet, [&](const std::string& train, domain::ListedCall call, const SheetRow& row) {
      reading.add(train, std::move(call), sheet.name(), row.line);
    });
  }
  reading.faults().throw_if_any();
  reading.order_calls();
  return std::move(reading.listing);
}

domain::Listing read_timetable(const std::string& path, const domain::Instance& instance,
                               const ReadOptions& options) {
  return parse_timetable(TableFile::read(path, options, max_timetable_bytes), instance);
}

domain::Listing parse_timetable(std::string_view text, const std::string& name,
                                const domain::Instance& instance, const ReadOptions& options) {
  return parse_timetable(TableFile(std::string(text), TablePath(name), options), instance);
}

}  // namespace meetpass::io
