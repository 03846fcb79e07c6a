// One tree for YAML, JSON and tables, so that one reader serves all three. Every scalar stays text.
#pragma once

#include <cstddef>
#include <deque>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "io/decoding/faults.hpp"
#include "io/decoding/scalars.hpp"

namespace meetpass::io {

inline constexpr std::size_t max_depth = 32;
/// Keys and values together, with each alias counted as all that it stands for.
inline constexpr std::size_t max_values = 6'000'000;

struct Source {
  std::string name;
  NumberStyle numbers = NumberStyle::plain;
  /// A node's `line` is then a row of a sheet.
  bool in_workbook = false;
};

struct Node {
  /// `blank` is a key with nothing after it, and `null` one that says so.
  enum class Kind { blank, null, scalar, list, map };

  Kind kind = Kind::blank;
  int line = 0;
  const Source* source = nullptr;
  std::string text;
  /// In a map, keys and values alternate. Duplicate keys are kept.
  std::vector<const Node*> items;
};

/// Owns the nodes of one file.
class Document {
 public:
  explicit Document(std::string name) : source{std::move(name)} {}
  Document(const Document&) = delete;
  Document& operator=(const Document&) = delete;

  Node& add(Node::Kind kind, int line, std::string text = "");
  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  /// Frees the nodes added since there were `size`.
  void shrink_to(std::size_t size) { nodes_.resize(size); }

  [[noreturn]] void refuse_as_too_deep(int line) const;
  [[noreturn]] void refuse_as_too_many(int line) const;

  Source source;
  /// For a workbook's cells that are numbers and not text, and so have a decimal point in every language.
  Source typed_source;

 private:
  std::deque<Node> nodes_;
};

/// The key by which keys and headings are matched: as names are, and ignoring `_` and `-` too.
std::string fold_key(std::string_view key);

/// Aliases are followed and merge keys merged.
const Node& parse_yaml(std::string_view text, Document& document);

/// With `take_train`, each item of the top-level `trains` is handed over and then freed, which keeps a large
/// timetable out of memory.
const Node& parse_json(std::string_view text, Document& document,
                       const std::function<void(const Node&)>& take_train = {});

/// Whether the first thing in the text, after any `//` comments, is a brace or a bracket.
bool looks_like_json(std::string_view text);

}  // namespace meetpass::io
