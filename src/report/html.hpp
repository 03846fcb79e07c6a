// What every page has round its own markup: its head, its title and its scripts.
#pragma once

#include <string>
#include <string_view>

namespace meetpass::report {

struct HtmlParts {
  /// These two are a user's text, and are escaped.
  std::string_view title;
  std::string_view caption;
  /// These three are set in as they stand.
  std::string_view styles;
  std::string_view body;
  std::string_view scripts;
};

/// One file, which the browser allows to fetch nothing.
std::string html_document(const HtmlParts& parts);

}  // namespace meetpass::report
