#include "displib/scanner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "io/decoding/document.hpp"
#include "io/decoding/json_syntax.hpp"
#include "text/text.hpp"

namespace meetpass::displib {
namespace {

using Kind = Slot::Kind;

// nlohmann's events carry no position, so it reads through an iterator that leaves one behind.
struct TracedIterator {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char* at = nullptr;
  const char** trace = nullptr;

  reference operator*() const { return *at; }
  TracedIterator& operator++() {
    *trace = at++;
    return *this;
  }
  bool operator==(const TracedIterator& other) const { return at == other.at; }
};

std::string wanted(const Slot& slot) {
  switch (slot.kind) {
    case Kind::list:
      return "a list, in [brackets]";
    case Kind::number:
      return fmt::format("a whole number from 0 to {}", slot.max);
    case Kind::text:
      return "text, in quotes";
    default:
      return "an object, in {braces}";
  }
}

}  // namespace

class Scanner::Events {
 public:
  explicit Events(Scanner& scanner) : s_(scanner), children_(scanner.form_.size()) {
    for (int slot = 1; slot < std::ssize(s_.form_); ++slot) {
      children_[s_.form_[slot].parent].push_back(slot);
    }
  }

  bool null() { return misfit(next_slot(), "null"); }
  bool boolean(bool value) { return misfit(next_slot(), value ? "true" : "false"); }
  bool number_float(double value, const std::string& spelling) {
    const int slot = next_slot();
    const bool is_whole = value == std::floor(value) && value >= 0 && value < 1e15;
    if (is_whole && is(slot, Kind::anything)) {
      return whole(slot, static_cast<std::uint64_t>(value));
    }
    return misfit(slot, spelling.substr(0, 40),
                  is_whole && is(slot, Kind::number) ? ", written in digits alone" : "");
  }
  bool number_integer(std::int64_t value) {
    return value == 0 ? number_unsigned(0) : misfit(next_slot(), std::to_string(value));
  }
  bool number_unsigned(std::uint64_t value) { return whole(next_slot(), value); }
  bool string(const std::string& value) {
    const int slot = next_slot();
    if (!is(slot, Kind::text)) {
      return misfit(slot, "the text " + text::in_quotes(value));
    }
    s_.word(slot, value);
    return true;
  }
  static bool binary(const nlohmann::json::binary_t& /*value*/) { return false; }

  bool start_object(std::size_t /*size*/) {
    const int slot = next_slot();
    return enter(slot, is(slot, Kind::object) || is(slot, Kind::open_object), "an object");
  }
  bool start_array(std::size_t /*size*/) {
    const int slot = next_slot();
    return enter(slot, is(slot, Kind::list), "a list");
  }
  bool end_object() { return leave(); }
  bool end_array() { return leave(); }

  bool key(const std::string& typed) {
    if (skipped_levels_ > 0) {
      return true;
    }
    Level& level = s_.levels_.back();
    level.child = -1;
    const std::vector<int>& slots = children_[level.slot];
    const auto found = std::ranges::find_if(slots, [&](int slot) { return s_.form_[slot].key == typed; });
    if (found == slots.end()) {
      unknown_key(level.slot, typed);
    } else if ((level.seen >> *found & 1) != 0) {
      s_.fault("duplicate key " + text::in_quotes(typed));
    } else {
      level.seen |= std::uint64_t{1} << *found;
      level.child = *found;
    }
    return true;
  }

  bool parse_error(std::size_t position, const std::string& /*token*/, const std::exception& error) {
    io::refuse(s_.name_, s_.line_at(s_.offset()), io::json_syntax_fault(s_.text_, position, error));
  }

 private:
  [[nodiscard]] bool is(int slot, Kind kind) const { return slot >= 0 && s_.form_[slot].kind == kind; }

  /// The slot of the value that begins now. Negative if it is skipped.
  int next_slot() {
    if (skipped_levels_ > 0) {
      return -1;
    }
    if (s_.levels_.empty()) {
      return 0;
    }
    Level& level = s_.levels_.back();
    ++level.item;
    return level.child;
  }

  bool whole(int slot, std::uint64_t value) {
    if (!(is(slot, Kind::number) || is(slot, Kind::anything)) ||
        value > static_cast<std::uint64_t>(s_.form_[slot].max)) {
      return misfit(slot, std::to_string(value));
    }
    s_.number(slot, static_cast<std::int64_t>(value));
    return true;
  }

  bool misfit(int slot, const std::string& found, const char* hint = "") {
    if (slot >= 0 && !is(slot, Kind::anything)) {
      s_.fault(fmt::format("{} should be {}{}", found, wanted(s_.form_[slot]), hint));
    }
    return true;
  }

  bool enter(int slot, bool fits, const char* found) {
    if (fits) {
      s_.open(slot);
      s_.levels_.push_back({slot, is(slot, Kind::list) ? children_[slot].front() : -1});
    } else {
      misfit(slot, found);
      if (++skipped_levels_ > io::max_depth) {
        s_.give_up(fmt::format("the nesting is too deep; the limit is {} levels", io::max_depth));
      }
    }
    return true;
  }

  bool leave() {
    if (skipped_levels_ > 0) {
      --skipped_levels_;
      return true;
    }
    const Level level = s_.levels_.back();
    s_.levels_.pop_back();
    for (const int slot : children_[level.slot]) {
      if (s_.form_[slot].required && (level.seen >> slot & 1) == 0) {
        s_.fault(fmt::format("'{}' is missing", s_.form_[slot].key));
      }
    }
    s_.close(level.slot);
    return true;
  }

  void unknown_key(int object, const std::string& typed) {
    if (is(object, Kind::open_object)) {
      s_.skip(typed);
      return;
    }
    std::vector<std::string> keys;
    for (const int slot : children_[object]) {
      keys.emplace_back(s_.form_[slot].key);
    }
    const std::string hint = s_.faults_.worth_a_suggestion() ? text::suggestion(typed, keys) : "";
    s_.fault(fmt::format("unknown key {}{}", text::in_quotes(typed),
                         hint.empty() ? fmt::format("; the keys are {}", fmt::join(keys, ", ")) : hint));
  }

  Scanner& s_;
  std::vector<std::vector<int>> children_;
  std::size_t skipped_levels_ = 0;
};

Scanner::Scanner(std::string_view text, std::string name, std::span<const Slot> form)
    : text_(text), name_(std::move(name)), form_(form), cursor_(text.data()) {}

void Scanner::scan() {
  Events events(*this);
  nlohmann::json::sax_parse(TracedIterator{text_.data(), &cursor_},
                            TracedIterator{text_.data() + text_.size(), &cursor_}, &events,
                            nlohmann::json::input_format_t::json, /*strict=*/true, /*ignore_comments=*/true);
  faults_.throw_if_any();
}

std::string Scanner::path() const {
  std::string words;
  for (const Level& level : levels_) {
    if (form_[level.slot].kind == Kind::list) {
      words += fmt::format("[{}]", level.item);
    } else if (level.child >= 0) {
      words.append(words.empty() ? "" : ".").append(form_[level.child].key);
    }
  }
  return words;
}

std::string Scanner::place() {
  return fmt::format("{}:{}: {}", text::harmless(name_), line_at(offset()), path());
}

void Scanner::fault_at(std::size_t at, const std::string& where, const std::string& cause) {
  faults_.add(name_, line_at(at), where.empty() ? cause : fmt::format("{}: {}", where, cause));
}

void Scanner::give_up(const std::string& cause) {
  fault(cause);
  faults_.throw_if_any();
}

int Scanner::line_at(std::size_t at) {
  const auto feeds =
      std::count(text_.begin() + std::min(at, counted_), text_.begin() + std::max(at, counted_), '\n');
  line_ += at < counted_ ? -feeds : feeds;
  counted_ = at;
  return line_;
}

}  // namespace meetpass::displib
