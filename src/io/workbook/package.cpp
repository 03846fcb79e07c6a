#include "io/workbook/package.hpp"

#include <expat.h>
#include <fmt/format.h>
#include <zip.h>

#include <algorithm>
#include <charconv>
#include <exception>
#include <vector>

#include "io/decoding/faults.hpp"
#include "io/workbook/workbook.hpp"

namespace meetpass::io {
namespace {

constexpr std::size_t max_xml_depth = 256;
/// Expat keeps an unfinished tag in memory, and scans it again with each further piece.
constexpr std::size_t max_tag_bytes = std::size_t{1} << 20;

std::string_view without_prefix(std::string_view name) {
  return name.substr(name.find(':') + 1);
}

[[noreturn]] void refuse_part(const std::string& file, const std::string& part, const std::string& cause) {
  refuse(file, 0, fmt::format("the workbook is damaged: {}: {}", in_quotes(part), cause));
}

class PartParser {
 public:
  PartParser(const XmlEvents& events, const std::string& file, const std::string& part)
      : events_(events), file_(file), part_(part), parser_(XML_ParserCreate(nullptr), XML_ParserFree) {
    if (parser_ == nullptr) {
      throw std::bad_alloc();
    }
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(parser_.get(), on_open, on_close);
    XML_SetCharacterDataHandler(parser_.get(), on_text);
    XML_SetEntityDeclHandler(parser_.get(), on_entity);
  }

  /// An empty piece ends the part.
  void feed(std::string_view piece) {
    const XML_Status status =
        XML_Parse(parser_.get(), piece.data(), static_cast<int>(piece.size()), piece.empty() ? 1 : 0);
    if (thrown_) {
      std::rethrow_exception(thrown_);
    }
    if (status != XML_STATUS_OK) {
      refuse_part(file_, part_, XML_ErrorString(XML_GetErrorCode(parser_.get())));
    }
    if ((since_event_ += piece.size()) > max_tag_bytes) {
      refuse_part(file_, part_, "a tag is too long");
    }
  }

 private:
  // No exception may pass through Expat, which is C.
  template <class Action>
  static void guarded(void* data, const Action& action) {
    PartParser& self = *static_cast<PartParser*>(data);
    self.since_event_ = 0;
    try {
      if (!self.thrown_) {
        action(self);
      }
    } catch (...) {
      self.thrown_ = std::current_exception();
      XML_StopParser(self.parser_.get(), XML_FALSE);
    }
  }

  static void on_open(void* data, const char* name, const char** attributes) {
    guarded(data, [&](PartParser& self) {
      if (self.open_.size() > max_xml_depth) {
        refuse_part(self.file_, self.part_, "the nesting is too deep");
      }
      self.events_.open({without_prefix(name), self.open_.back(), attributes});
      self.open_.emplace_back(without_prefix(name));
    });
  }

  static void on_close(void* data, const char* /*name*/) {
    guarded(data, [](PartParser& self) {
      if (self.events_.close) {
        self.events_.close(self.open_.back());
      }
      self.open_.pop_back();
    });
  }

  static void on_text(void* data, const char* text, int length) {
    guarded(data, [&](PartParser& self) {
      if (self.events_.text) {
        self.events_.text({text, static_cast<std::size_t>(length)});
      }
    });
  }

  // Entities could swell past the limit, or name other files. No spreadsheet declares any.
  static void on_entity(void* data, const char*, int, const char*, int, const char*, const char*, const char*,
                        const char*) {
    guarded(data, [](PartParser& self) { refuse_part(self.file_, self.part_, "it declares an entity"); });
  }

  const XmlEvents& events_;
  const std::string& file_;
  const std::string& part_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_;
  std::vector<std::string> open_{""};
  std::size_t since_event_ = 0;
  std::exception_ptr thrown_;
};

}  // namespace

std::string_view XmlElement::operator[](std::string_view attribute) const {
  for (const char** at = attributes; *at != nullptr; at += 2) {
    if (without_prefix(at[0]) == attribute) {
      return at[1];
    }
  }
  return {};
}

bool XmlElement::has(std::string_view attribute, std::string_view value) const {
  for (const char** at = attributes; *at != nullptr; at += 2) {
    if (without_prefix(at[0]) == attribute && at[1] == value) {
      return true;
    }
  }
  return false;
}

std::int64_t XmlElement::count(std::string_view attribute, std::int64_t otherwise) const {
  const std::string_view digits = (*this)[attribute];
  std::int64_t value = otherwise;
  std::from_chars(digits.data(), digits.data() + digits.size(), value);
  return std::clamp<std::int64_t>(value, 0, std::int64_t{1} << 30);
}

Package::Package(std::string_view bytes, std::string name)
    : name_(std::move(name)), archive_(nullptr, zip_discard) {
  zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  archive_.reset(source != nullptr ? zip_open_from_source(source, ZIP_RDONLY, nullptr) : nullptr);
  if (archive_ == nullptr) {
    zip_source_free(source);
    refuse(name_, 0, "the workbook is damaged, or cut short: it is not a whole zip archive");
  }
}

bool Package::has(const std::string& part) const {
  return zip_name_locate(archive_.get(), part.c_str(), ZIP_FL_NOCASE) >= 0;
}

void Package::parse(const std::string& part, const XmlEvents& events) {
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
      zip_fopen(archive_.get(), part.c_str(), ZIP_FL_NOCASE), zip_fclose);
  if (file == nullptr) {
    refuse_part(name_, part, zip_strerror(archive_.get()));
  }
  PartParser parser(events, name_, part);
  std::string piece(std::size_t{1} << 16, '\0');
  for (zip_int64_t length = 1; length > 0;) {
    length = zip_fread(file.get(), piece.data(), piece.size());
    if (length < 0) {
      refuse_part(name_, part, zip_file_strerror(file.get()));
    }
    if ((unpacked_ += length) > max_unpacked_bytes) {
      refuse(name_, 0,
             fmt::format("the workbook unpacks to too much; the limit is {} MB", max_unpacked_bytes >> 20));
    }
    parser.feed({piece.data(), static_cast<std::size_t>(length)});
  }
}

}  // namespace meetpass::io
