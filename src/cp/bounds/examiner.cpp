#include "cp/bounds/examiner.hpp"

#include "cp/bounds/fit_examiner.hpp"
#include "cp/bounds/lookahead.hpp"

namespace meetpass::cp {

std::unique_ptr<Examiner> make_examiner(const Problem& problem, const Techniques& techniques) {
  if (problem.goal == Goal::feasibility) {
    return std::make_unique<FitExaminer>(problem);
  }
  return std::make_unique<Lookahead>(problem, techniques);
}

}  // namespace meetpass::cp
