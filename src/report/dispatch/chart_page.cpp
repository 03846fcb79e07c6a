// The chart's data, set into page.html, page.css and page.js of this folder.
#include <fmt/format.h>

#include "io/json.hpp"
#include "report/dispatch/chart.hpp"
#include "report/dispatch_sources.hpp"
#include "report/html.hpp"
#include "text/text.hpp"

namespace meetpass::report {
namespace {

std::string chart_trains_data(const std::vector<DispatchChart::Train>& trains) {
  const auto train_data = [&](std::size_t k) {
    io::Json bars = io::Json::array();
    for (const auto& [row, stay, free] : trains[k].bars) {
      bars.push(io::Json::array({row, stay.operation, stay.start, stay.ready, stay.end, free}));
    }
    io::Json pieces = io::Json::array();
    for (const std::vector<DispatchChart::Corner>& piece : trains[k].pieces) {
      io::Json corners = io::Json::array();
      for (const auto& [time, row] : piece) {
        corners.push(io::Json::array({time, row}));
      }
      pieces.push(std::move(corners));
    }
    return io::Json::object({{"waited", trains[k].waited}, {"cost", trains[k].cost}})
        .set("bars", std::move(bars))
        .set("pieces", std::move(pieces));
  };
  return io::Json::lines({trains.size(), train_data});
}

}  // namespace

std::string chart_page(const DispatchChart& chart) {
  io::Json rows = io::Json::array();
  for (const DispatchChart::Row& row : chart.rows) {
    rows.push(io::Json::object({{"name", text::harmless(row.name)}, {"beginsLine", row.begins_line}}));
  }
  io::Json marks = io::Json::array();
  for (const auto& [words, place] : chart.marks) {
    marks.push(
        io::Json::object({{"text", text::harmless(words)},
                          {"place", place ? io::Json::array({place->time, place->row}) : io::Json()}}));
  }
  const io::Json frame = io::Json::object(
      {{"from", chart.from},
       {"to", chart.to},
       {"colours", std::vector<std::string>(DispatchChart::colours.begin(), DispatchChart::colours.end())},
       {"rows", rows},
       {"marks", marks}});
  // One pass over the markup, so a name that looks like a placeholder stays a name.
  const std::string body = fmt::format(fmt::runtime(dispatch_markup), fmt::arg("frame", frame.compact()),
                                       fmt::arg("trains", chart_trains_data(chart.trains)),
                                       fmt::arg("against", chart_trains_data(chart.against)));
  return html_document({chart.title, chart.caption, dispatch_styles, body, dispatch_script});
}

}  // namespace meetpass::report
