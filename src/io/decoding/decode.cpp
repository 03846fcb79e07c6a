// From a file's bytes to UTF-8. Every reader goes through here.
#include <fmt/format.h>
#include <unicode/ucnv.h>

#include <algorithm>
#include <array>
#include <memory>

#include "io/decoding/faults.hpp"
#include "io/files.hpp"
#include "meetpass/errors.hpp"
#include "text/text.hpp"
#include "text/utf8.hpp"

namespace meetpass::io {
namespace {

using namespace std::string_view_literals;
using Converter = std::unique_ptr<UConverter, void (*)(UConverter*)>;

constexpr std::string_view utf8_mark = "\xef\xbb\xbf";

struct Converted {
  /// Up to the first fault, if there is one.
  std::string text;
  bool whole = false;
};

Converter open_converter(const std::string& encoding) {
  UErrorCode status = U_ZERO_ERROR;
  Converter converter(ucnv_open(encoding.c_str(), &status), ucnv_close);
  if (U_FAILURE(status) != 0) {
    throw InputError(fmt::format("--encoding: {} is not a known encoding; try windows-1256 or windows-1252",
                                 in_quotes(encoding)));
  }
  ucnv_setToUCallBack(converter.get(), UCNV_TO_U_CALLBACK_STOP, nullptr, nullptr, nullptr, &status);
  return converter;
}

Converted convert(std::string_view bytes, const std::string& encoding) {
  const Converter converter = open_converter(encoding);
  Converted converted;
  const char* at = bytes.data();
  for (UErrorCode status = U_ZERO_ERROR;;) {
    const UChar32 c = ucnv_getNextUChar(converter.get(), &at, bytes.data() + bytes.size(), &status);
    if (U_FAILURE(status) != 0 || U_IS_SURROGATE(c)) {
      converted.whole = status == U_INDEX_OUTOFBOUNDS_ERROR;
      return converted;
    }
    text::append_code_point(converted.text, c);
  }
}

// UTF-16 without a mark shows in its zero bytes: ASCII has one in every second place.
const char* wide_encoding(std::string_view bytes) {
  UErrorCode status = U_ZERO_ERROR;
  const char* marked =
      ucnv_detectUnicodeSignature(bytes.data(), std::min<std::size_t>(bytes.size(), 4), nullptr, &status);
  if (marked != nullptr &&
      (std::string_view(marked).starts_with("UTF-16") || std::string_view(marked).starts_with("UTF-32"))) {
    return marked;
  }
  const std::string_view sample = bytes.substr(0, 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t at = 0; at < sample.size(); ++at) {
    zeros[at % 2] += sample[at] == '\0' ? 1 : 0;
  }
  if (std::max(zeros[0], zeros[1]) <= std::max(sample.size() / 16, 8 * std::min(zeros[0], zeros[1]))) {
    return nullptr;
  }
  return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

int line_after(std::string_view before) {
  return 1 + std::max(std::count(before.begin(), before.end(), '\n'),
                      std::count(before.begin(), before.end(), '\r'));
}

std::string convert_or_refuse(std::string_view bytes, const std::string& encoding, const std::string& name) {
  Converted converted = convert(bytes, encoding);
  if (!converted.whole) {
    refuse(name, line_after(converted.text),
           fmt::format("this line is not valid {}; the file is damaged, or needs another --encoding",
                       text::harmless(encoding)));
  }
  return std::move(converted.text);
}

// A guess is safe where the usual code pages all agree, as they do on é, ü, dashes and no-break spaces.
// Other alphabets and damaged UTF-8 use the same bytes, but in runs.
std::string guess_code_page(std::string_view bytes, const std::string& name) {
  const auto high = [](char c) { return static_cast<unsigned char>(c) >= 0x80; };
  const bool runs = std::adjacent_find(bytes.begin(), bytes.end(),
                                       [&](char a, char b) { return high(a) && high(b); }) != bytes.end();
  if (!runs) {
    Converted western = convert(bytes, "windows-1252");
    if (western.whole && western.text == convert(bytes, "windows-1250").text &&
        western.text == convert(bytes, "windows-1256").text) {
      return std::move(western.text);
    }
  }
  const std::size_t bad = text::first_invalid_byte(bytes);
  const std::size_t begin = std::max(bytes.find_last_of("\r\n", bad) + 1, bad < 20 ? 0 : bad - 20);
  const std::string_view sample =
      bytes.substr(begin, std::min<std::size_t>(bytes.find_first_of("\r\n", bad) - begin, 40));
  refuse(name, line_after(bytes.substr(0, bad)),
         fmt::format("the file is not UTF-8. Save it as UTF-8, or name its code page: this line has {} with "
                     "--encoding windows-1256, and {} with --encoding windows-1252",
                     in_quotes(convert(sample, "windows-1256").text),
                     in_quotes(convert(sample, "windows-1252").text)));
}

void unify_line_ends(std::string& text) {
  std::size_t kept = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    // A file converted twice has two returns before each line feed.
    if (text[at] != '\r') {
      text[kept++] = text[at];
    } else if (text.compare(at + 1, 1, "\n") != 0 && text.compare(at + 1, 2, "\r\n") != 0) {
      text[kept++] = '\n';
    }
  }
  text.resize(kept);
}

}  // namespace

std::string decode(std::string bytes, const std::string& name, const ReadOptions& options) {
  if (bytes.starts_with("PK\x03\x04"sv) || bytes.starts_with("\xd0\xcf\x11\xe0"sv)) {
    refuse(name, 0,
           "this is a workbook or an archive, not text; a workbook can hold a timetable, or a table that an "
           "instance names, as in 'trains: book.xlsx#Trains'");
  }
  if (!options.encoding.empty()) {
    open_converter(options.encoding);
  }
  const bool has_zeros = bytes.find('\0') != std::string::npos;
  if (const char* wide = has_zeros ? wide_encoding(bytes) : nullptr) {
    bytes = convert_or_refuse(bytes, wide, name);
  } else if (has_zeros || text::first_invalid_byte(bytes) != std::string::npos) {
    // Valid UTF-8 never comes here, so one flag serves an instance in UTF-8 whose tables are not.
    if (bytes.starts_with(utf8_mark)) {
      bytes = convert_or_refuse(bytes, "UTF-8", name);
    } else if (!options.encoding.empty()) {
      bytes = convert_or_refuse(bytes, options.encoding, name);
    } else if (!has_zeros) {
      bytes = guess_code_page(bytes, name);
    }
  }
  if (const std::size_t zero = bytes.find('\0'); zero != std::string::npos) {
    refuse(name, line_after(std::string_view(bytes).substr(0, zero)),
           "this is not text: it has a zero byte. Save it as UTF-8, or give --encoding");
  }
  std::size_t marks = 0;
  while (bytes.compare(marks, utf8_mark.size(), utf8_mark) == 0) {
    marks += utf8_mark.size();
  }
  bytes.erase(0, marks);
  if (bytes.starts_with("```")) {
    refuse(name, 1, "the text was pasted with its Markdown fence; remove the lines of ``` around it");
  }
  // Old DOS programs end a file with Ctrl-Z.
  if (bytes.ends_with('\x1a')) {
    bytes.pop_back();
  }
  if (bytes.find('\r') != std::string::npos) {
    unify_line_ends(bytes);
  }
  return bytes;
}

}  // namespace meetpass::io
