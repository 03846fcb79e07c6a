#include "cli/progress_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/console.hpp"
#include "report/delay_words.hpp"

namespace meetpass::cli {

std::string ProgressTable::cell(domain::Cost cost) const {
  return instance_ != nullptr ? report::cost_as_time(cost - base_, instance_->time_unit)
                              : std::to_string(cost.count());
}

void ProgressTable::show(const search::Progress& progress) {
  const bool changed = !shown_ || shown_->best != progress.best || shown_->bound != progress.bound;
  if (progress.seconds < (shown_ ? shown_->seconds : 0) + (changed ? 1 : 5)) {
    return;
  }
  constexpr std::string_view row = "{:>8} {:>20} {:>20} {:>8} {:>12}";
  if (!shown_) {
    const char* delay = instance_ != nullptr && report::has_weights(*instance_) ? "weighted delay" : "delay";
    tell(fmt::format(row, "time", instance_ != nullptr ? delay : "best", "bound", "gap", "nodes"));
  }
  std::string best = "-";
  std::string gap = "-";
  if (progress.best) {
    const auto cost = static_cast<double>(std::max<std::int64_t>(1, progress.best->count()));
    best = cell(*progress.best);
    gap = fmt::format("{:.2f}%", 100 * static_cast<double>((*progress.best - progress.bound).count()) / cost);
  }
  tell(fmt::format(row, fmt::format("{:.0f} s", progress.seconds), best, cell(progress.bound), gap,
                   progress.nodes));
  shown_ = progress;
}

}  // namespace meetpass::cli
