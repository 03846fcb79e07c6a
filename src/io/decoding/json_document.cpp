// JSON through nlohmann's events, which keep a number's spelling and show duplicate keys.
#include <fmt/format.h>

#include <algorithm>
#include <istream>
#include <nlohmann/json.hpp>
#include <streambuf>

#include "io/decoding/document.hpp"
#include "io/decoding/json_syntax.hpp"
#include "text/text.hpp"

namespace meetpass::io {
namespace {

// The events carry no position, so the line comes from how much the parser has taken.
class CountedText : public std::streambuf {
 public:
  explicit CountedText(std::string_view text) : counted_(text.data()) {
    char* begin = const_cast<char*>(text.data());
    setg(begin, begin, begin + text.size());
  }

  int line() {
    // A number ends only once the character after it has been taken.
    const char* end = std::max<const char*>(counted_, gptr() == eback() ? gptr() : gptr() - 1);
    line_ += std::count(counted_, end, '\n');
    counted_ = end;
    return line_;
  }

 private:
  const char* counted_;
  int line_ = 1;
};

class JsonTree {
 public:
  JsonTree(std::string_view text, CountedText& counted, Document& document,
           const std::function<void(const Node&)>& take_train)
      : text_(text), counted_(counted), document_(document), take_train_(take_train) {}

  const Node* root = nullptr;

  bool null() { return finish(document_.add(Node::Kind::null, counted_.line())); }
  bool boolean(bool value) { return scalar(value ? "true" : "false"); }
  bool number_integer(std::int64_t value) { return scalar(std::to_string(value)); }
  bool number_unsigned(std::uint64_t value) { return scalar(std::to_string(value)); }
  bool number_float(double /*value*/, const std::string& spelling) { return scalar(spelling); }
  bool string(const std::string& value) { return scalar(value); }
  bool key(const std::string& value) { return scalar(value); }
  static bool binary(const nlohmann::json::binary_t& /*value*/) { return false; }
  bool start_object(std::size_t /*size*/) { return open(Node::Kind::map); }
  bool start_array(std::size_t /*size*/) { return open(Node::Kind::list); }
  bool end_object() { return close(); }
  bool end_array() { return close(); }

  bool parse_error(std::size_t position, const std::string& /*token*/, const std::exception& error) {
    refuse(document_.source.name, counted_.line(), json_syntax_fault(text_, position, error));
  }

 private:
  bool scalar(std::string value) {
    return finish(document_.add(Node::Kind::scalar, counted_.line(), std::move(value)));
  }

  [[nodiscard]] bool in_list(std::string_view key) const {
    return take_train_ && open_.size() == 2 && open_[0]->kind == Node::Kind::map &&
           open_[1]->kind == Node::Kind::list && fold_key(open_[0]->items.back()->text) == key;
  }

  /// A timetable's meets follow from its times, so they are dropped as they come, and count towards no limit.
  [[nodiscard]] bool in_long_list() const { return in_list("trains") || in_list("meets"); }

  bool open(Node::Kind kind) {
    if (open_.size() >= max_depth) {
      document_.refuse_as_too_deep(counted_.line());
    }
    open_.push_back(&document_.add(kind, counted_.line()));
    if (in_long_list()) {
      size_before_list_ = document_.size();
    }
    return true;
  }

  bool close() {
    const Node& node = *open_.back();
    open_.pop_back();
    return finish(node);
  }

  bool finish(const Node& node) {
    if (open_.empty()) {
      root = &node;
    } else if (in_long_list()) {
      if (in_list("trains")) {
        take_train_(node);
      }
      document_.shrink_to(size_before_list_);
    } else {
      open_.back()->items.push_back(&node);
    }
    return true;
  }

  std::string_view text_;
  CountedText& counted_;
  Document& document_;
  const std::function<void(const Node&)>& take_train_;
  std::vector<Node*> open_;
  std::size_t size_before_list_ = 0;
};

}  // namespace

std::string json_syntax_fault(std::string_view text, std::size_t position, const std::exception& error) {
  const std::size_t at = std::min(position > 0 ? position - 1 : 0, text.size());
  const std::size_t begin = std::max(text.substr(0, at).rfind('\n') + 1, at < 40 ? 0 : at - 40);
  const std::string_view near = text.substr(begin, std::min<std::size_t>(text.find('\n', at) - begin, 80));
  std::string_view cause = error.what();
  cause.remove_prefix(cause.find(" - ") == std::string_view::npos ? 0 : cause.find(" - ") + 3);
  cause = cause.substr(0, std::min<std::size_t>(cause.find("; last read"), 100));
  if (near.find("“") != std::string_view::npos || near.find("”") != std::string_view::npos) {
    cause = "curly quotes, as a word processor makes them; type straight ones";
  }
  return fmt::format("not valid JSON ({}): {}", text::harmless(cause), in_quotes(text::trim(near)));
}

const Node& parse_json(std::string_view text, Document& document,
                       const std::function<void(const Node&)>& take_train) {
  CountedText counted(text);
  std::istream stream(&counted);
  JsonTree tree(text, counted, document, take_train);
  nlohmann::json::sax_parse(stream, &tree, nlohmann::json::input_format_t::json, /*strict=*/true,
                            /*ignore_comments=*/true);
  return *tree.root;
}

}  // namespace meetpass::io
