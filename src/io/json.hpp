// JSON for output, so that writers need not compile a JSON library.
#pragma once

#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "domain/units.hpp"

namespace meetpass::io {

/// `Json::object({{"status", "optimal"}, {"trains", ids}}).set("bound", cost).str()`. Members keep their
/// order. An empty optional, and a number that is not finite, are null.
class Json {
 public:
  using Member = std::pair<std::string, Json>;

  Json() = default;
  Json(std::nullptr_t) {}
  Json(bool value) : text_(value ? "true" : "false") {}
  template <std::integral T>
  Json(T value) : text_(std::to_string(value)) {}
  Json(double value);
  Json(std::string_view value);
  Json(const char* value) : Json(std::string_view(value)) {}
  Json(const std::string& value) : Json(std::string_view(value)) {}
  Json(domain::Instant value) : Json(value.count()) {}
  template <class Kind>
  Json(domain::Amount<Kind> value) : Json(value.count()) {}
  template <class T>
  Json(const std::optional<T>& value) : Json(value ? Json(*value) : Json()) {}
  template <class T>
  Json(const std::vector<T>& items) : Json(array()) {
    for (const T& item : items) {
      push(item);
    }
  }

  static Json object(std::initializer_list<Member> members = {});
  static Json array(std::initializer_list<Json> items = {});

  /// Adds a member to an object, or replaces the one of that key.
  Json& set(std::string_view key, Json value);
  /// Adds an item to an array.
  Json& push(Json item);

  /// The same value, fixed on one line. It takes far less memory, and nothing can be added to it.
  [[nodiscard]] Json flattened() const;

  /// A document for people and programs: short values stay on one line. It ends with a line feed.
  [[nodiscard]] std::string str() const;
  /// On one line. Like `str`, it is safe inside a page's script element.
  [[nodiscard]] std::string compact() const;

 private:
  enum class Kind { scalar, array, object };

  bool write_flat(std::string& out, std::size_t limit) const;
  void write(std::string& out, std::size_t indent) const;

  Kind kind_ = Kind::scalar;
  /// A scalar as it is written.
  std::string text_ = "null";
  /// Quoted; one for each item of an object.
  std::vector<std::string> keys_;
  std::vector<Json> items_;
};

}  // namespace meetpass::io
