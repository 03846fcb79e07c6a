// An instance made in code. Its keys, values and checks are those of an instance file.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "meetpass/meetpass.hpp"

namespace meetpass {

class Value;

/// A map, such as `{{"km", 18}, {"sidings", Keys{{"forward", 2}, {"backward", 1}}}}`.
using Keys = std::vector<std::pair<std::string, Value>>;

/// Text, a number, a truth value, a list such as `{"8:00", "8:30"}`, or `Keys`.
class Value {
 public:
  Value(std::string_view text);
  Value(const char* text) : Value(std::string_view(text)) {}
  Value(const std::string& text) : Value(std::string_view(text)) {}
  template <class Whole, std::enable_if_t<std::is_integral_v<Whole>, int> = 0>
  Value(Whole whole)
      : json_(!std::is_same_v<Whole, bool> ? std::to_string(whole)
              : whole                      ? "true"
                                           : "false") {}
  /// Infinity is `unlimited`.
  Value(double number);
  Value(const std::vector<Value>& list);
  Value(std::initializer_list<Value> list) : Value(std::vector<Value>(list)) {}
  Value(const Keys& map);

 private:
  friend class Builder;
  std::string json_;
};

namespace detail {

/// The value of a top-level key, an item of its list, or a member of its map.
struct Entry {
  enum class Kind { value, item, member };
  Kind kind;
  std::string key;
  /// A member's key, or what an error calls an item.
  std::string name;
  /// On one line.
  std::string json;
};

}  // namespace detail

class Builder {
 public:
  /// Sets a top-level key, such as `headway`, or replaces it.
  Builder& set(const std::string& key, const Value& value);

  Builder& add_station(const std::string& name, Keys keys = {});
  Builder& add_line(const std::string& name, const std::vector<std::string>& stations, Keys keys = {});
  Builder& add_block(const std::string& from, const std::string& to, Keys keys);
  Builder& add_headway(const std::string& one, const std::string& other, Keys keys);
  Builder& add_closure(const std::string& from, const std::string& to, Keys keys);
  Builder& add_class(const std::string& name, const Keys& keys = {});
  Builder& add_train(const std::string& id, const std::string& from, const std::string& to, Keys keys);
  Builder& add_turnaround(const std::string& arrives, const std::string& leaves, Keys keys = {});
  Builder& add_connection(const std::string& arrives, const std::string& leaves, Keys keys);
  Builder& add_prayer(const std::string& name, Keys keys);

  /// Throws one InputError with every fault, each at its place, such as `trains[2] (P1)`. The builder may be
  /// added to and built again.
  [[nodiscard]] Instance build() const;

 private:
  Builder& add(const char* list, const std::string& name, const Keys& first, Keys rest);

  std::vector<detail::Entry> entries_;
};

}  // namespace meetpass
