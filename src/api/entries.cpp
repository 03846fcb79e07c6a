#include "api/entries.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "io/json.hpp"
#include "text/text.hpp"

namespace meetpass::api {
namespace {

using detail::Entry;

/// The entries as JSON, each on a line of its own.
class EntryText {
 public:
  static constexpr std::string_view name = "<entries>.json";

  explicit EntryText(const std::vector<Entry>& entries) {
    // The first entry of each key.
    std::vector<const Entry*> heads;
    for (const Entry& entry : entries) {
      if (std::ranges::none_of(heads, [&](const Entry* head) { return belong_together(*head, entry); })) {
        heads.push_back(&entry);
      }
    }
    add_line("{", "");
    for (const Entry* head : heads) {
      const std::string key = (head == heads.front() ? "" : ",") + io::Json(head->key).compact() + ":";
      if (head->kind == Entry::Kind::value) {
        add_line(key + head->json, "");
      } else {
        add_parts(key, *head, entries);
      }
    }
    add_line("}", "");
  }

  [[nodiscard]] const std::string& text() const { return text_; }

  /// A message of the reader's, with entries in place of line numbers.
  [[nodiscard]] std::string reworded(std::string_view message) const {
    std::string lines;
    for (std::size_t begin = 0; begin < message.size();) {
      const std::size_t end = std::min(message.find('\n', begin), message.size());
      lines += (begin == 0 ? "" : "\n") + reworded_line(message.substr(begin, end - begin));
      begin = end + 1;
    }
    return lines;
  }

 private:
  static bool belong_together(const Entry& one, const Entry& other) {
    return one.kind != Entry::Kind::value && one.kind == other.kind && one.key == other.key;
  }

  void add_line(const std::string& line, std::string place) {
    text_ += line + '\n';
    places_.push_back(std::move(place));
  }

  void add_parts(const std::string& key, const Entry& head, const std::vector<Entry>& entries) {
    const bool is_list = head.kind == Entry::Kind::item;
    const std::string whole = text::harmless(head.key);
    add_line(key + (is_list ? "[" : "{"), "");
    int index = 0;
    for (const Entry& entry : entries) {
      if (!belong_together(head, entry)) {
        continue;
      }
      const std::string comma = index == 0 ? "" : ",";
      if (is_list) {
        const std::string called = entry.name.empty() ? "" : " (" + text::shown(entry.name) + ")";
        add_line(comma + entry.json, fmt::format("{}[{}]{}", whole, index, called));
      } else {
        add_line(comma + io::Json(entry.name).compact() + ":" + entry.json,
                 fmt::format("{}[{}]", whole, text::in_quotes(entry.name)));
      }
      ++index;
    }
    add_line(is_list ? "]" : "}", "");
  }

  /// Takes a line's number off the front of `rest`, and gives that line's place, which may be empty.
  std::optional<std::string> take_place(std::string_view& rest) const {
    std::size_t line = 0;
    const auto [stop, error] = std::from_chars(rest.data(), rest.data() + rest.size(), line);
    if (error != std::errc() || line == 0 || line > places_.size()) {
      return std::nullopt;
    }
    rest.remove_prefix(stop - rest.data());
    return places_[line - 1];
  }

  [[nodiscard]] std::string reworded_line(std::string_view line) const {
    if (!line.starts_with(name)) {
      return std::string(line);
    }
    line.remove_prefix(std::min(line.size(), name.size() + 1));
    const std::string place = take_place(line).value_or("");
    line.remove_prefix(std::min(line.size(), line.find_first_not_of(": ")));
    std::string cause(line);
    // A duplicate's message cites the first of the two.
    constexpr std::string_view citing = " on line ";
    if (const std::size_t at = line.rfind(citing); at != std::string_view::npos) {
      std::string_view rest = line.substr(at + citing.size());
      if (const std::optional<std::string> other = take_place(rest)) {
        cause =
            fmt::format("{} at {}{}", line.substr(0, at), other->empty() ? "the top level" : *other, rest);
      }
    }
    return place.empty() || cause.empty() ? place + cause : place + ": " + cause;
  }

  std::string text_;
  /// For each line.
  std::vector<std::string> places_;
};

}  // namespace

io::InstanceFile read_entries(const std::vector<Entry>& entries, const io::ReadOptions& options) {
  const EntryText stated(entries);
  io::ReadOptions rewording = options;
  if (options.warn) {
    rewording.warn = [&](std::string_view warning) { options.warn(stated.reworded(warning)); };
  }
  try {
    io::InstanceFile file = io::parse_instance_file(stated.text(), std::string(EntryText::name), rewording);
    if (file.keep) {
      file.keep->stated_at = "the instance";
    }
    return file;
  } catch (const InputError& error) {
    throw InputError(stated.reworded(error.what()));
  }
}

}  // namespace meetpass::api
