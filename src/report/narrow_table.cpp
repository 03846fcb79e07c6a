#include "report/narrow_table.hpp"

#include <algorithm>
#include <numeric>

#include "text/utf8.hpp"

namespace meetpass::report {
namespace {

constexpr int terminal_columns = 80;
constexpr int least_column_width = 10;
/// Before each cell.
constexpr std::string_view cell_gap = "  ";

int shown_width(std::string_view raw) {
  return text::display_width(text::harmless(raw));
}

/// Raw text in lines of at most `width` columns. They end at spaces, or within a word that is too long alone.
std::vector<std::string_view> broken_into_lines(std::string_view raw, int width) {
  if (shown_width(raw) <= width) {
    return {raw};
  }
  std::vector<std::string_view> lines;
  while (!raw.empty()) {
    std::size_t end = 0;
    for (int used = 0; end < raw.size();) {
      std::size_t next = end;
      text::next_code_point(raw, next);
      used += shown_width(raw.substr(end, next - end));
      if (used > width && end > 0) {
        break;
      }
      end = next;
    }
    const std::size_t space = end < raw.size() ? raw.rfind(' ', end) : std::string_view::npos;
    const bool at_space = space != std::string_view::npos && space > 0;
    lines.push_back(raw.substr(0, at_space ? space : end));
    raw.remove_prefix(at_space ? space + 1 : end);
  }
  return lines;
}

}  // namespace

void NarrowTable::add(std::vector<std::string> cells) {
  cells.resize(columns_.size());
  rows_.push_back({std::move(cells)});
}

void NarrowTable::add_heading(std::string words) {
  rows_.push_back({{std::move(words)}, true});
}

std::vector<int> NarrowTable::widths() const {
  std::vector<int> widths;
  std::vector<std::size_t> yielding;
  for (std::size_t k = 0; k < columns_.size(); ++k) {
    int width = shown_width(columns_[k].heading);
    for (const Row& row : rows_) {
      width = row.is_heading ? width : std::max(width, shown_width(row.cells[k]));
    }
    widths.push_back(width);
    if (columns_[k].align == text::Table::Align::left) {
      yielding.push_back(k);
    }
  }
  const auto gaps = static_cast<int>(cell_gap.size() * widths.size());
  for (int total = std::accumulate(widths.begin(), widths.end(), gaps);
       total > terminal_columns && !yielding.empty(); --total) {
    int& widest = widths[std::ranges::max(yielding, {}, [&](std::size_t k) { return widths[k]; })];
    if (widest <= least_column_width) {
      break;
    }
    --widest;
  }
  return widths;
}

std::string NarrowTable::row_text(const std::vector<std::string>& cells,
                                  const std::vector<int>& widths) const {
  std::vector<std::vector<std::string_view>> parts;
  std::size_t height = 0;
  for (std::size_t k = 0; k < cells.size(); ++k) {
    height = std::max(height, parts.emplace_back(broken_into_lines(cells[k], widths[k])).size());
  }
  std::string out;
  for (std::size_t i = 0; i < height; ++i) {
    std::string line;
    for (std::size_t k = 0; k < cells.size(); ++k) {
      const std::string_view part = i < parts[k].size() ? parts[k][i] : "";
      line += cell_gap;
      line += columns_[k].align == text::Table::Align::left ? text::pad_right(part, widths[k])
                                                            : text::pad_left(part, widths[k]);
    }
    out.append(line, 0, line.find_last_not_of(' ') + 1).append("\n");
  }
  return out;
}

std::string NarrowTable::str() const {
  const std::vector<int> fitted = widths();
  std::vector<std::string> headings(columns_.size());
  std::ranges::transform(columns_, headings.begin(), &text::Table::Column::heading);
  std::string out = row_text(headings, fitted);
  for (const Row& row : rows_) {
    if (!row.is_heading) {
      out += row_text(row.cells, fitted);
      continue;
    }
    // What goes on from a heading is indented further than a row.
    std::string_view indent;
    for (const std::string_view line : broken_into_lines(row.cells.front(), terminal_columns - 4)) {
      out.append(indent).append(text::shown(line)).append("\n");
      indent = "    ";
    }
  }
  return out;
}

}  // namespace meetpass::report
