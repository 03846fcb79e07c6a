// The learning search of a whole instance, reporting to the board.
#pragma once

#include "cp/learning/fit_search.hpp"
#include "search/board.hpp"

namespace meetpass::search {

/// Looks for any timetable or, when the board's aim is a widening, for the least one below a ceiling.
class Fitting {
 public:
  Fitting(Board& board, std::uint64_t seed, Value ceiling = cp::no_cutoff);

  Work work(Work budget);
  /// It has its answer, or the instance is too large for it.
  [[nodiscard]] bool spent() const { return !search_; }

 private:
  Board& board_;
  Value ceiling_;
  std::optional<cp::Problem> problem_;
  std::optional<cp::FitSearch> search_;
};

}  // namespace meetpass::search
