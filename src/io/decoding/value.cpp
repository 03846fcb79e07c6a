#include "io/decoding/value.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "domain/clock.hpp"
#include "domain/limits.hpp"
#include "meetpass/errors.hpp"
#include "text/text.hpp"

namespace meetpass::io {
namespace {

std::string listed(Keys words) {
  std::string list;
  for (const std::string_view word : words) {
    if (!word.starts_with('$')) {
      list.append(list.empty() ? "" : ", ").append(word);
    }
  }
  return list;
}

// As in `8:30-9:00`. A date has two dashes, and `1e-3` a letter before its one.
bool joins_two_numbers(std::string_view text) {
  const std::size_t dash = std::min(text.find('-'), text.find("–"));
  return dash != std::string_view::npos && dash > 0 && text.find('-', dash + 1) == std::string_view::npos &&
         text[dash - 1] != 'e' && text[dash - 1] != 'E';
}

}  // namespace

std::optional<int> find_key(Keys keys, std::string_view typed) {
  auto found = std::find(keys.begin(), keys.end(), typed);
  if (found == keys.end()) {
    const std::string folded = fold_key(typed);
    found =
        std::find_if(keys.begin(), keys.end(), [&](std::string_view key) { return fold_key(key) == folded; });
  }
  return found == keys.end() ? std::nullopt : std::optional<int>(found - keys.begin());
}

bool is_word_for_running_days(std::string_view typed) {
  static constexpr auto words =
      keys::of("days", "day", "daily", "weekdays", "running_days", "runs_on", "calendar");
  return find_key(words, typed).has_value();
}

std::string Value::spelling() const {
  if (is(Node::Kind::map)) {
    return node_->items.empty() ? "'{}'" : in_quotes("{" + node_->items[0]->text + ": ...}");
  }
  if (!is(Node::Kind::list)) {
    return in_quotes(node_->text);
  }
  std::string items;
  for (std::size_t k = 0; k < node_->items.size() && items.size() < 100; ++k) {
    const Node& item = *node_->items[k];
    items += (k > 0 ? ", " : "") + (item.items.empty() ? item.text : "...");
  }
  return in_quotes("[" + items + "]");
}

std::string Value::at_line(int line) const {
  return fmt::format("{} {}", node_->source->in_workbook ? "in row" : "on line", line);
}

void Value::fault(const std::string& cause) const {
  reading_->faults.add(node_->source->name, node_->line,
                       key_.empty() ? cause : fmt::format("{}: {}", key_, cause));
}

void Value::reject(const std::string& problem) const {
  fault(spelling() + " " + problem);
}

const std::string* Value::scalar() const {
  if (is(Node::Kind::scalar)) {
    return &node_->text;
  }
  if (is(Node::Kind::blank)) {
    fault("the value is missing");
  } else if (*this) {
    reject("should be a single value");
  }
  return nullptr;
}

template <class T>
std::optional<T> Value::accept(Parsed<T> parsed) const {
  if (!parsed.value) {
    reject(parsed.problem);
  }
  return parsed.value;
}

std::optional<std::string> Value::text() const {
  const std::string* text = scalar();
  return text != nullptr ? std::optional(*text) : std::nullopt;
}

std::optional<std::string> Value::name() const {
  const std::string* name = is(Node::Kind::null) ? &node_->text : scalar();
  if (name == nullptr) {
    return std::nullopt;
  }
  if (name->size() > domain::max_name_bytes) {
    reject(fmt::format("is too long; the limit is {} bytes", domain::max_name_bytes));
    return std::nullopt;
  }
  if (text::trim(*name).empty()) {
    fault("the name is empty");
    return std::nullopt;
  }
  return *name;
}

std::optional<int> Value::choice(Keys words) const {
  const std::string* word = scalar();
  const std::optional<int> index = word != nullptr ? find_key(words, *word) : std::nullopt;
  if (word != nullptr && !index) {
    reject("is not one of: " + listed(words));
  }
  return index;
}

std::optional<bool> Value::yes_or_no() const {
  const std::string* word = scalar();
  return word != nullptr ? accept<bool>({parse_yes_or_no(*word), "is neither true nor false"}) : std::nullopt;
}

std::optional<std::int64_t> Value::whole(std::int64_t min, std::int64_t max) const {
  const std::string* number = scalar();
  return number != nullptr ? accept(parse_whole(*number, node_->source->numbers, min, max)) : std::nullopt;
}

std::optional<Decimal> Value::decimal(std::int64_t min, std::int64_t max) const {
  const std::string* number = scalar();
  return number != nullptr ? accept(parse_decimal(*number, node_->source->numbers, min, max)) : std::nullopt;
}

std::optional<std::int64_t> Value::time_count(const TimeForm& form) const {
  const std::string* time = scalar();
  // A spreadsheet's format can show 830 as railways print half past eight.
  if (time != nullptr && node_->source->in_workbook && form.of_day && time->size() == 4 &&
      time->starts_with('0') && time->find_first_not_of("0123456789") == std::string::npos &&
      *time != "0000") {
    reject(fmt::format("is not a time; write {}:{} with a colon", time->substr(0, 2), time->substr(2)));
    return std::nullopt;
  }
  return time != nullptr ? accept(parse_time_count(*time, node_->source->numbers, form)) : std::nullopt;
}

std::optional<domain::Instant> Value::instant() const {
  const std::optional<std::int64_t> count = time_count({reading_->unit, true});
  return count ? std::optional(domain::Instant(*count)) : std::nullopt;
}

std::optional<domain::Duration> Value::duration() const {
  const std::optional<std::int64_t> count = time_count({reading_->unit, false});
  return count ? std::optional(domain::Duration(*count)) : std::nullopt;
}

std::optional<std::pair<Value, Value>> Value::ends() const {
  if (is(Node::Kind::list) || is(Node::Kind::map)) {
    const std::vector<Value> both = is(Node::Kind::list) ? items() : std::vector<Value>();
    if (both.size() != 2 || !both[0] || !both[1]) {
      reject("is not a range; write [min, max] or one value, and 'unlimited' for no maximum");
      return std::nullopt;
    }
    if (both[0].unlimited()) {
      reject("has no minimum; only the maximum may be unlimited");
      return std::nullopt;
    }
    return std::pair(both[0], both[1]);
  }
  if (is(Node::Kind::scalar) && joins_two_numbers(node_->text)) {
    reject("is not a range; write [min, max], or in a table fill in the _min and _max columns");
    return std::nullopt;
  }
  if (unlimited()) {
    reject("has no minimum; write [0, unlimited]");
    return std::nullopt;
  }
  return scalar() != nullptr ? std::optional(std::pair(*this, *this)) : std::nullopt;
}

std::optional<std::pair<std::int64_t, std::int64_t>> Value::time_range(bool of_day) const {
  const auto both = ends();
  if (!both) {
    return std::nullopt;
  }
  const TimeForm form{reading_->unit, of_day};
  const std::optional<std::int64_t> min = both->first.time_count(form);
  const std::optional<std::int64_t> max =
      both->second.unlimited() ? domain::unlimited : both->second.time_count(form);
  if (!min || !max) {
    return std::nullopt;
  }
  if (*min > *max) {
    const std::int64_t day = 86'400 / domain::seconds_in(form.unit);
    const domain::Instant next_day(*max + (*min - *max + day - 1) / day * day);
    reject("is reversed: its minimum is above its maximum" +
           (of_day ? "; if it runs past midnight, write " + domain::clock_reading(next_day, form.unit) : ""));
    return std::nullopt;
  }
  return std::pair(*min, *max);
}

std::optional<domain::Window> Value::window() const {
  const auto range = time_range(true);
  if (!range) {
    return std::nullopt;
  }
  return domain::Window{domain::Instant(range->first), domain::Instant(range->second)};
}

std::optional<domain::DurationRange> Value::duration_range() const {
  const auto range = time_range(false);
  if (!range) {
    return std::nullopt;
  }
  return domain::DurationRange{domain::Duration(range->first), domain::Duration(range->second)};
}

std::vector<Value> Value::items() const {
  std::vector<Value> values;
  if (is(Node::Kind::list)) {
    values.reserve(node_->items.size());
    for (const Node* item : node_->items) {
      values.emplace_back(item, key_, *reading_);
    }
  } else if (*this && !is(Node::Kind::blank)) {
    reject("should be a list, with '- ' before each item");
  }
  return values;
}

std::vector<std::pair<Value, Value>> Value::entries() const {
  std::vector<std::pair<Value, Value>> pairs;
  if (is(Node::Kind::map)) {
    for (std::size_t k = 0; k + 1 < node_->items.size(); k += 2) {
      pairs.emplace_back(Value(node_->items[k], key_, *reading_),
                         Value(node_->items[k + 1], key_, *reading_));
    }
  } else if (*this && !is(Node::Kind::blank)) {
    reject("should be names with values, as in {NAME: VALUE}");
  }
  return pairs;
}

Fields::Fields(const Value& map, const char* what, Keys keys, Others others)
    : map_(map), what_(what), keys_(keys), values_(keys.size()) {
  if (!map.is(Node::Kind::map)) {
    if (map && !map.is(Node::Kind::blank)) {
      fault(fmt::format("{} is not {}, which has keys such as '{}: ...'", map.spelling(), what, keys[0]));
      has_unknown_keys_ = true;
    }
    return;
  }
  const std::vector<const Node*>& items = map.node()->items;
  for (std::size_t k = 0; k + 1 < items.size(); k += 2) {
    const Node& key = *items[k];
    if (const std::optional<int> index = find_key(keys, key.text); !index) {
      if (others == Others::refused) {
        reject_key(key, *items[k + 1]);
      }
    } else if (const Node* earlier = std::exchange(values_[*index], items[k + 1])) {
      map.reading().faults.add(key.source->name, key.line,
                               fmt::format("duplicate key {} in {}; it also stands on line {}",
                                           in_quotes(key.text), what, earlier->line));
    }
  }
}

void Fields::reject_key(const Node& key, const Node& value) {
  has_unknown_keys_ = true;
  std::string hint = text::suggestion(key.text, {keys_.begin(), keys_.end()});
  if (key.text.find(':') != std::string::npos) {
    hint = "; a key's colon needs a space after it";
  } else if (is_word_for_running_days(key.text) && find_key(keys_, "prays")) {
    hint = "; a train that runs each day has 'repeat: {every: \"24:00\", times: N}'";
  } else if (hint.empty() && value.kind == Node::Kind::blank && key.text.size() < 20 &&
             parse_decimal(key.text, NumberStyle::plain, 0, domain::max_time).value) {
    hint = "; inside braces a comma ends a value, so write decimals with a point and ranges in [brackets]";
  } else if (hint.empty()) {
    hint = "; the keys are " + listed(keys_);
  }
  map_.reading().faults.add(key.source->name, key.line,
                            fmt::format("unknown key {} in {}{}", in_quotes(key.text), what_, hint));
}

Value Fields::operator[](std::string_view key) const {
  const auto found = std::find(keys_.begin(), keys_.end(), key);
  if (found == keys_.end()) {
    throw InternalError(fmt::format("{} has no key '{}'", what_, key));
  }
  return {values_[found - keys_.begin()], *found, map_.reading()};
}

Value Fields::required(std::string_view key) const {
  const Value value = (*this)[key];
  const bool named_null = value.is(Node::Kind::null) && !value.node()->text.empty() &&
                          (key == "id" || key == "name" || key == "from" || key == "to");
  if (value || named_null) {
    return value;
  }
  if (map_.is(Node::Kind::map) || !has_unknown_keys_) {
    fault(fmt::format("'{}' is missing from {}", key, what_));
  }
  return {nullptr, key, map_.reading()};
}

void Fields::fault(const std::string& cause) const {
  map_.reading().faults.add(map_.node()->source->name, map_.line(), cause);
}

}  // namespace meetpass::io
