// Matching text as people type it.
#include <unicode/normalizer2.h>
#include <unicode/uchar.h>
#include <unicode/unistr.h>

#include <algorithm>
#include <numeric>

#include "meetpass/errors.hpp"
#include "text/text.hpp"
#include "text/utf8.hpp"

namespace meetpass::text {
namespace {

constexpr int arabic_comma = 0x060c;
constexpr int arabic_decimal_separator = 0x066b;
constexpr int arabic_thousands_separator = 0x066c;
constexpr int tatweel = 0x0640;
constexpr int first_fullwidth = U'！';
constexpr int last_fullwidth = U'～';

int plain_digit(int code_point) {
  return u_charType(code_point) == U_DECIMAL_DIGIT_NUMBER ? '0' + u_charDigitValue(code_point) : code_point;
}

// Unicode counts these as different letters, but they are one key on Arabic and Persian keyboards.
int persian_letter(int code_point) {
  switch (code_point) {
    case U'ي':
    case U'ى':
      return U'ی';
    case U'ك':
      return U'ک';
    default:
      return code_point;
  }
}

std::string fold_unicode(std::string_view name) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::Normalizer2* caseless = icu::Normalizer2::getNFKCCasefoldInstance(status);
  const icu::Normalizer2* decomposed = icu::Normalizer2::getNFDInstance(status);
  if (U_FAILURE(status) != 0) {
    throw InternalError(std::string("ICU has no normalisation data: ") + u_errorName(status));
  }
  const icu::UnicodeString source =
      icu::UnicodeString::fromUTF8({name.data(), static_cast<std::int32_t>(name.size())});
  const icu::UnicodeString normal = decomposed->normalize(caseless->normalize(source, status), status);
  std::string key;
  for (std::int32_t at = 0; at < normal.length(); at = normal.moveIndex32(at, 1)) {
    const UChar32 c = normal.char32At(at);
    if (!is_space(c) && c != tatweel) {
      append_code_point(key, persian_letter(plain_digit(c)));
    }
  }
  return key;
}

// Insertions, deletions, replacements and swaps of neighbours.
std::size_t edit_distance(const std::u32string& a, const std::u32string& b) {
  std::vector<std::size_t> older(b.size() + 1);
  std::vector<std::size_t> last(b.size() + 1);
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(last.begin(), last.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], older[j - 2] + 1);
      }
    }
    older.swap(last);
    last.swap(row);
  }
  return last.back();
}

// Only the beginning is compared, which bounds the work on very long words.
std::u32string leading_letters(std::string_view word) {
  constexpr std::size_t most = 48;
  const std::string key = fold(word.substr(0, 4 * most));
  std::u32string letters;
  for (std::size_t at = 0; at < key.size() && letters.size() < most;) {
    letters += static_cast<char32_t>(next_code_point(key, at));
  }
  return letters;
}

}  // namespace

std::string fold(std::string_view name) {
  // Normalising a long run of accents takes quadratic time, and no name is this long.
  constexpr std::size_t longest = 4000;
  if (name.size() <= longest && !is_ascii(name)) {
    return fold_unicode(name);
  }
  std::string key;
  for (const char c : name) {
    if (!is_space(c)) {
      key += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    }
  }
  return key;
}

std::string_view trim(std::string_view text) {
  const auto is_visible_ascii = [](char c) { return c > ' ' && c <= '~'; };
  if (!text.empty() && is_visible_ascii(text.front()) && is_visible_ascii(text.back())) {
    return text;
  }
  std::size_t begin = text.size();
  std::size_t end = text.size();
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t here = at;
    const int c = next_code_point(text, at);
    if (!is_space(c) && !is_stray_mark(c)) {
      begin = std::min(begin, here);
      end = at;
    }
  }
  return text.substr(begin, end - begin);
}

std::string ascii_digits(std::string_view text) {
  text = trim(text);
  if (is_ascii(text)) {
    return std::string(text);
  }
  std::string plain;
  for (std::size_t at = 0; at < text.size();) {
    const int c = next_code_point(text, at);
    if (c < 0) {
      plain += '?';
    } else if (c == arabic_decimal_separator) {
      plain += '.';
    } else if (c == arabic_comma) {
      plain += ',';
    } else if (c == arabic_thousands_separator || is_space(c)) {
      plain += ' ';
    } else if (c == U'−') {
      plain += '-';
    } else if (c >= first_fullwidth && c <= last_fullwidth) {
      plain += static_cast<char>(c - first_fullwidth + '!');
    } else if (!is_stray_mark(c)) {
      append_code_point(plain, plain_digit(c));
    }
  }
  return plain;
}

std::optional<std::string> nearest(std::string_view word, const std::vector<std::string>& candidates) {
  const std::u32string typed = leading_letters(word);
  std::optional<std::string> best;
  std::size_t least = std::u32string::npos;
  for (const std::string& candidate : candidates) {
    const std::u32string meant = leading_letters(candidate);
    const std::size_t shorter = std::min(typed.size(), meant.size());
    const std::size_t longer = std::max(typed.size(), meant.size());
    const std::size_t distance = edit_distance(typed, meant);
    const bool same_stem = shorter >= 3 && (typed.starts_with(meant) || meant.starts_with(typed));
    // Two slips turn a short word into most others, as they do `days` into `prays`.
    if (distance < least && distance < longer && (same_stem || distance <= (shorter + 1) / 3)) {
      least = distance;
      best = candidate;
    }
  }
  return best;
}

std::string suggestion(std::string_view word, const std::vector<std::string>& candidates) {
  const std::optional<std::string> meant = nearest(word, candidates);
  return meant ? "; did you mean '" + shown(*meant) + "'?" : "";
}

}  // namespace meetpass::text
