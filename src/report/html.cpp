#include "report/html.hpp"

#include <fmt/format.h>

#include "report/svg.hpp"

namespace meetpass::report {

std::string html_document(const HtmlParts& parts) {
  static constexpr std::string_view markup = R"html(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>{title}</title>
<style>
{styles}</style>
</head>
<body>
<header>
  <h1><bdi>{title}</bdi></h1>
  <p id="caption">{caption}</p>
</header>
<noscript>This page needs JavaScript. For a still picture, write the diagram as .svg.</noscript>
{body}<script>
"use strict";
{scripts}</script>
</body>
</html>
)html";
  return fmt::format(fmt::runtime(markup), fmt::arg("title", escaped(parts.title)),
                     fmt::arg("caption", escaped(parts.caption)), fmt::arg("styles", parts.styles),
                     fmt::arg("body", parts.body), fmt::arg("scripts", parts.scripts));
}

}  // namespace meetpass::report
