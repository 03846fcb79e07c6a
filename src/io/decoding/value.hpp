// Typed reading of a document. A value that is absent gives nothing; one that is wrong also records a fault.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/decoding/document.hpp"
#include "io/decoding/keys.hpp"

namespace meetpass::io {

/// What all the values of one reading share.
struct Reading {
  Faults faults;
  domain::TimeUnit unit = domain::TimeUnit::minute;
};

class Value {
 public:
  /// `key` begins each message, and must outlive the value.
  Value(const Node* node, std::string_view key, Reading& reading)
      : node_(node), key_(key), reading_(&reading) {}

  /// Whether the file states it. `null` states nothing.
  explicit operator bool() const { return node_ != nullptr && !is(Node::Kind::null); }
  [[nodiscard]] bool is(Node::Kind kind) const { return node_ != nullptr && node_->kind == kind; }
  [[nodiscard]] const Node* node() const { return node_; }
  [[nodiscard]] int line() const { return node_->line; }
  /// Such as `on line 5`, or `in row 5`, for some line of the same file.
  [[nodiscard]] std::string at_line(int line) const;
  [[nodiscard]] Reading& reading() const { return *reading_; }
  /// As the file has it, for a message.
  [[nodiscard]] std::string spelling() const;

  void fault(const std::string& cause) const;
  /// A fault that begins with the value's spelling.
  void reject(const std::string& problem) const;

  [[nodiscard]] std::optional<std::string> text() const;
  /// Text that is not empty and not too long.
  [[nodiscard]] std::optional<std::string> name() const;
  /// The index of the word that the value spells.
  [[nodiscard]] std::optional<int> choice(Keys words) const;
  [[nodiscard]] std::optional<bool> yes_or_no() const;
  [[nodiscard]] bool unlimited() const { return is(Node::Kind::scalar) && is_unlimited(node_->text); }
  [[nodiscard]] std::optional<std::int64_t> whole(std::int64_t min, std::int64_t max) const;
  [[nodiscard]] std::optional<Decimal> decimal(std::int64_t min, std::int64_t max) const;
  [[nodiscard]] std::optional<std::int64_t> time_count(const TimeForm& form) const;
  [[nodiscard]] std::optional<domain::Instant> instant() const;
  [[nodiscard]] std::optional<domain::Duration> duration() const;
  [[nodiscard]] std::optional<domain::Window> window() const;
  [[nodiscard]] std::optional<domain::DurationRange> duration_range() const;

  /// A range's minimum and maximum. One value stands for both.
  [[nodiscard]] std::optional<std::pair<Value, Value>> ends() const;
  /// The items of a list. A key with nothing after it is an empty list.
  [[nodiscard]] std::vector<Value> items() const;
  /// The keys and values of a map.
  [[nodiscard]] std::vector<std::pair<Value, Value>> entries() const;

 private:
  [[nodiscard]] const std::string* scalar() const;
  template <class T>
  std::optional<T> accept(Parsed<T> parsed) const;
  [[nodiscard]] std::optional<std::pair<std::int64_t, std::int64_t>> time_range(bool of_day) const;

  const Node* node_;
  std::string_view key_;
  Reading* reading_;
};

/// A map with a fixed set of keys. Unknown and duplicate keys are faults.
class Fields {
 public:
  enum class Others { refused, ignored };

  /// `what` names the map in messages, as in `a train`.
  Fields(const Value& map, const char* what, Keys keys, Others others = Others::refused);

  /// `key` is one of the map's keys.
  Value operator[](std::string_view key) const;
  /// As `[]`, but absence is a fault.
  [[nodiscard]] Value required(std::string_view key) const;
  /// Whether there was an unknown key. What is missing may then be only misspelled.
  [[nodiscard]] bool has_unknown_keys() const { return has_unknown_keys_; }
  /// A fault of the map as a whole.
  void fault(const std::string& cause) const;

 private:
  void reject_key(const Node& key, const Node& value);

  Value map_;
  const char* what_;
  Keys keys_;
  std::vector<const Node*> values_;
  bool has_unknown_keys_ = false;
};

/// The index of the key that `typed` spells.
std::optional<int> find_key(Keys keys, std::string_view typed);

/// Whether an unknown key is one such as `days`, by which other timetables say when a train runs.
bool is_word_for_running_days(std::string_view typed);

}  // namespace meetpass::io
