// A zip archive of XML files, as both kinds of workbook are. Its parts are parsed as they are unpacked.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

struct zip;

namespace meetpass::io {

/// The names of elements and attributes come without their prefixes.
struct XmlElement {
  std::string_view name;
  std::string_view parent;
  /// Names and values in turn, and then null.
  const char** attributes = nullptr;

  /// An attribute's value, which is empty where there is none.
  std::string_view operator[](std::string_view attribute) const;
  /// Whether any attribute of this name, under whichever prefix, has this value.
  [[nodiscard]] bool has(std::string_view attribute, std::string_view value) const;
  [[nodiscard]] bool flag(std::string_view attribute) const {
    return has(attribute, "1") || has(attribute, "true");
  }
  /// A whole number of at least 0, and small enough that sums of many cannot overflow.
  [[nodiscard]] std::int64_t count(std::string_view attribute, std::int64_t otherwise) const;
};

/// The last two may be empty.
struct XmlEvents {
  std::function<void(const XmlElement&)> open;
  std::function<void(std::string_view name)> close;
  std::function<void(std::string_view text)> text;
};

class Package {
 public:
  /// The bytes must outlive the package. Errors cite `name`.
  Package(std::string_view bytes, std::string name);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] bool has(const std::string& part) const;
  /// Throws an InputError for a part that is missing or damaged, and once all parts together have unpacked to
  /// more than the limit, whatever sizes the archive states.
  void parse(const std::string& part, const XmlEvents& events);

 private:
  std::string name_;
  std::unique_ptr<zip, void (*)(zip*)> archive_;
  std::size_t unpacked_ = 0;
};

}  // namespace meetpass::io
