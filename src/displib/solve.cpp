#include "displib/solve.hpp"

#include "displib/checker.hpp"
#include "displib/translation.hpp"
#include "meetpass/errors.hpp"

namespace meetpass::displib {
namespace {

// A schedule that is not the best may pay for a way that its train does not take, so the checker's value can
// be the lower.
Answer answer_of(const Problem& problem, const Translation& translation, const search::Outcome& outcome) {
  Answer answer{outcome};
  if (!outcome.has_schedule()) {
    return answer;
  }
  Solution solution = translation.solution_of(outcome.schedule);
  const Verdict verdict = judge(problem, solution);
  if (!verdict.valid() || !verdict.objective) {
    throw InternalError("the search found a solution that the checker rejects: " +
                        (verdict.valid() ? "it has no value" : verdict.violations.front().text));
  }
  if (*verdict.objective > outcome.cost || *verdict.objective < outcome.bound) {
    throw InternalError("the search and the checker disagree on what a solution costs");
  }
  answer.cost = solution.objective_value = *verdict.objective;
  answer.solution = std::move(solution);
  return answer;
}

}  // namespace

Answer solve(const Problem& problem, search::Aim aim, const search::Settings& settings, const Solution* start,
             const std::function<void(const Answer&)>& on_solution) {
  const Translation translation(problem);
  search::Settings own = settings;
  own.start = start != nullptr ? translation.schedule_of(*start) : std::nullopt;
  if (on_solution) {
    own.on_schedule = [&](const search::Outcome& outcome) {
      on_solution(answer_of(problem, translation, outcome));
    };
  }
  return answer_of(problem, translation, search::solve_model(translation.model(), aim, own));
}

}  // namespace meetpass::displib
