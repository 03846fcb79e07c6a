#include "search/search.hpp"

#include <utility>

#include "cp/model/plain_search.hpp"
#include "cp/problem/horizon.hpp"
#include "search/exact/proof.hpp"
#include "search/portfolio.hpp"
#include "verify/verify.hpp"

namespace meetpass::search {
namespace {

void offer_timetable(Board& board, const domain::Timetable& timetable) {
  board.offer(timetable, (domain::cost(board.instance, timetable) - board.instance.base_cost()).count());
}

void run_plain(Board& board) {
  cp::Scope scope = cp::whole(board.instance, board.aim);
  scope.cutoff = board.best();
  std::uint64_t counted = 0;
  const cp::PlainReport report = cp::plain_search(
      board.instance, scope, board.options.seed, board.options.deadline,
      [&](const domain::Timetable& timetable) { offer_timetable(board, timetable); },
      [&](std::uint64_t nodes) {
        if (nodes > counted) {
          board.count(nodes - std::exchange(counted, nodes), 0);
        }
        board.report();
        return board.finished();
      });
  board.count(report.nodes - std::min(counted, report.nodes), report.failures);
  if (report.exhausted) {
    board.prove(cp::no_cutoff);
  }
}

domain::Result run(const domain::Instance& instance, cp::Aim aim, const Options& options) {
  Board board(instance, aim, options);
  if (instance.trains.empty()) {
    board.offer({}, 0);
  } else if (options.start && options.start->size() == instance.trains.size() &&
             verify::judge(instance, *options.start).valid()) {
    offer_timetable(board, *options.start);
  }
  if (!board.over()) {
    (options.strategy == Strategy::plain ? run_plain : run_portfolio)(board);
  }
  return board.result();
}

}  // namespace

domain::Result solve(const domain::Instance& instance, const Options& options) {
  return run(instance, cp::Aim::least_delay, options);
}

domain::Result check(const domain::Instance& instance, const Options& options) {
  return run(instance, cp::Aim::any_timetable, options);
}

// The least widening is mostly small, and a low ceiling keeps the windows narrow, so the ceiling is raised in
// steps.
domain::Result least_widening(const domain::Instance& instance, const Options& options) {
  Board board(instance, cp::Aim::least_widening, options);
  cp::Scope scope = cp::whole(instance, board.aim);
  const Value beyond_all = horizon(instance).count();
  for (Value ceiling = 2; !board.over() && !board.has_timetable(); ceiling *= ceiling < 64 ? 2 : 4) {
    scope.cutoff = ceiling > beyond_all ? cp::no_cutoff : ceiling;
    std::unique_ptr<Task> task = Task::make(board, scope);
    if (!task) {
      break;
    }
    Proof proof(board, std::move(task), 1, scope.cutoff);
    while (!proof.exhausted() && !board.over()) {
      proof.work(0, 10'000'000);
      board.report();
    }
    if (scope.cutoff == cp::no_cutoff) {
      break;
    }
  }
  return board.result();
}

domain::Instant horizon(const domain::Instance& instance) {
  return domain::Instant(
      cp::horizon(instance, cp::Headways(instance), cp::whole(instance, cp::Aim::least_delay).trains));
}

}  // namespace meetpass::search
