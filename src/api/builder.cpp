#include "meetpass/builder.hpp"

#include <fmt/format.h>

#include <cmath>

#include "io/json.hpp"

namespace meetpass {

Value::Value(std::string_view text) : json_(io::Json(text).compact()) {}

// Twelve digits drop the noise of arithmetic, as in 0.1 + 0.2. As text, a NaN reaches the reader, which
// refuses it.
Value::Value(double number)
    : Value(std::isinf(number) && number > 0 ? "unlimited" : fmt::format("{:.12g}", number)) {}

Value::Value(const std::vector<Value>& list) {
  for (const Value& item : list) {
    json_ += (json_.empty() ? "" : ",") + item.json_;
  }
  json_ = "[" + json_ + "]";
}

Value::Value(const Keys& map) {
  for (const auto& [key, value] : map) {
    json_ += (json_.empty() ? "" : ",") + Value(key).json_ + ":" + value.json_;
  }
  json_ = "{" + json_ + "}";
}

Builder& Builder::set(const std::string& key, const Value& value) {
  constexpr auto kind = detail::Entry::Kind::value;
  std::erase_if(entries_, [&](const detail::Entry& entry) { return entry.kind == kind && entry.key == key; });
  entries_.push_back({kind, key, "", value.json_});
  return *this;
}

Builder& Builder::add(const char* list, const std::string& name, const Keys& first, Keys rest) {
  rest.insert(rest.begin(), first.begin(), first.end());
  entries_.push_back({detail::Entry::Kind::item, list, name, Value(rest).json_});
  return *this;
}

Builder& Builder::add_station(const std::string& name, Keys keys) {
  return add("stations", name, {{"name", name}}, std::move(keys));
}

Builder& Builder::add_line(const std::string& name, const std::vector<std::string>& stations, Keys keys) {
  const std::vector<Value> names(stations.begin(), stations.end());
  return add("lines", name, {{"name", name}, {"stations", names}}, std::move(keys));
}

Builder& Builder::add_block(const std::string& from, const std::string& to, Keys keys) {
  return add("blocks", "", {{"from", from}, {"to", to}}, std::move(keys));
}

Builder& Builder::add_headway(const std::string& one, const std::string& other, Keys keys) {
  return add("headways", "", {{"between", {one, other}}}, std::move(keys));
}

Builder& Builder::add_closure(const std::string& from, const std::string& to, Keys keys) {
  return add("closures", "", {{"from", from}, {"to", to}}, std::move(keys));
}

Builder& Builder::add_class(const std::string& name, const Keys& keys) {
  entries_.push_back({detail::Entry::Kind::member, "classes", name, Value(keys).json_});
  return *this;
}

Builder& Builder::add_train(const std::string& id, const std::string& from, const std::string& to,
                            Keys keys) {
  return add("trains", id, {{"id", id}, {"from", from}, {"to", to}}, std::move(keys));
}

Builder& Builder::add_turnaround(const std::string& arrives, const std::string& leaves, Keys keys) {
  return add("turnarounds", "", {{"arrives", arrives}, {"leaves", leaves}}, std::move(keys));
}

Builder& Builder::add_connection(const std::string& arrives, const std::string& leaves, Keys keys) {
  return add("connections", "", {{"arrives", arrives}, {"leaves", leaves}}, std::move(keys));
}

Builder& Builder::add_prayer(const std::string& name, Keys keys) {
  return add("prayers", name, {{"name", name}}, std::move(keys));
}

}  // namespace meetpass
