#include "search/exact/fitting.hpp"

namespace meetpass::search {

Fitting::Fitting(Board& board, std::uint64_t seed, Value ceiling) : board_(board), ceiling_(ceiling) {
  const bool widens = board.aim == cp::Aim::least_widening;
  cp::Scope scope = cp::whole(board.instance, widens ? board.aim : cp::Aim::any_timetable);
  scope.cutoff = ceiling;
  problem_ = cp::formulate(board.instance, board.headways, scope, board.options.deadline);
  if (problem_) {
    search_.emplace(*problem_, seed);
    if (widens) {
      search_->demand_less_than(ceiling);
    }
  }
}

Work Fitting::work(Work budget) {
  const std::uint64_t decisions = search_->decisions();
  const std::uint64_t conflicts = search_->conflicts();
  const cp::FitSearch::Outcome outcome = search_->run(budget);
  board_.count(search_->decisions() - decisions, search_->conflicts() - conflicts);
  if (outcome == cp::FitSearch::Outcome::found) {
    domain::Timetable timetable(board_.instance.trains.size());
    cp::read_journeys(*problem_, search_->times(), timetable);
    if (board_.aim == cp::Aim::least_widening) {
      board_.offer(timetable, search_->cost());
      search_->demand_less_than(board_.best());
    } else {
      board_.offer(timetable);
      search_.reset();
    }
  } else if (outcome == cp::FitSearch::Outcome::none) {
    if (!problem_->truncated) {
      board_.prove(ceiling_);
    }
    search_.reset();
  }
  return budget;
}

}  // namespace meetpass::search
