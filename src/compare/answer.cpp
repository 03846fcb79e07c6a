#include "compare/answer.hpp"

#include <cmath>
#include <cstdlib>
#include <map>

#include "io/decoding/document.hpp"
#include "meetpass/errors.hpp"
#include "text/text.hpp"

namespace meetpass::compare {
namespace {

using Claim = Answer::Claim;

/// Solvers write "no bound" as 1e20, 1e50 or inf.
constexpr double solver_infinity = 1e19;

bool mentions(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

/// The rest of the line after the last `label`.
std::string line_after(std::string_view text, std::string_view label) {
  const std::size_t found = text.rfind(label);
  text.remove_prefix(found == std::string_view::npos ? text.size() : found + label.size());
  return std::string(text::trim(text.substr(0, text.find('\n'))));
}

std::optional<double> leading_number(const std::string& text) {
  char* end = nullptr;
  const double value = std::strtod(text.c_str(), &end);
  return end != text.c_str() && std::abs(value) < solver_infinity ? std::optional(value) : std::nullopt;
}

std::optional<double> number_after(std::string_view text, std::string_view label) {
  const std::string rest = line_after(text, label);
  return leading_number(rest.substr(rest.starts_with(':') ? 1 : 0));
}

/// The two numbers after each `label`, with one character between them.
std::vector<Improvement> improvements(const std::string& text, std::string_view label) {
  std::vector<Improvement> trace;
  for (std::size_t at = text.find(label); at != std::string::npos; at = text.find(label, at + 1)) {
    const char* start = text.c_str() + at + label.size();
    char* middle = nullptr;
    char* end = nullptr;
    const double seconds = std::strtod(start, &middle);
    if (middle == start || *middle == '\0') {
      continue;
    }
    const double objective = std::round(std::strtod(middle + 1, &end));
    if (end != middle + 1 && std::isfinite(seconds + objective) &&
        (trace.empty() || objective < trace.back().objective)) {
      trace.push_back({seconds, objective});
    }
  }
  return trace;
}

Claim claim_of(bool optimal, bool infeasible, bool stopped) {
  if (!optimal && !infeasible && !stopped) {
    throw InputError("its answer states no known status");
  }
  return optimal ? Claim::optimal : infeasible ? Claim::infeasible : Claim::stopped;
}

Answer cbc_answer(const std::string& log, std::string solution) {
  const std::string head = solution.substr(0, solution.find('\n'));
  Answer answer{claim_of(head.starts_with("Optimal"),
                         head.starts_with("Infeasible") || head.starts_with("Integer infeasible"),
                         head.starts_with("Stopped on"))};
  if (answer.claim != Claim::infeasible && !mentions(head, "no integer solution")) {
    answer.objective = number_after(head, "objective value");
    answer.solution = std::move(solution);
  }
  answer.bound = number_after(log, "\nLower bound:");
  answer.nodes = number_after(log, "\nEnumerated nodes:");
  return answer;
}

Answer highs_answer(const std::string& log, std::string solution) {
  const std::string status = line_after(solution, "Model status\n");
  // Every column has bounds, so no model is unbounded.
  Answer answer{claim_of(status == "Optimal",
                         status == "Infeasible" || status == "Primal infeasible or unbounded",
                         status == "Time limit reached")};
  if (line_after(solution, "# Primal solution values\n") == "Feasible") {
    answer.objective = number_after(solution, "\nObjective ");
    answer.solution = std::move(solution);
  }
  answer.bound = number_after(log, "\n  Dual bound ");
  answer.nodes = number_after(log, "\n  Nodes ");
  return answer;
}

Answer scip_answer(const std::string& log, std::string solution) {
  const std::string status = line_after(log, "SCIP Status");
  Answer answer{
      claim_of(mentions(status, "[optimal solution found]") || mentions(status, "[gap limit reached]"),
               mentions(status, "[infeasible]"), mentions(status, "[time limit reached]"))};
  answer.objective = number_after(solution, "objective value:");
  if (answer.objective) {
    answer.solution = std::move(solution);
  }
  answer.bound = number_after(log, "\nDual Bound");
  answer.nodes = number_after(log, "\nSolving Nodes");
  return answer;
}

Answer cp_sat_answer(const std::string& log, std::string solution) {
  const std::string status = line_after(log, "meetpass status:");
  Answer answer{
      claim_of(status == "OPTIMAL", status == "INFEASIBLE", status == "FEASIBLE" || status == "UNKNOWN")};
  answer.objective =
      number_after(solution, solution.starts_with('{') ? R"("objective_value")" : "# Objective value =");
  answer.solution = std::move(solution);
  answer.bound = number_after(log, "meetpass bound:");
  answer.nodes = number_after(log, "meetpass nodes:");
  answer.rows = number_after(log, "meetpass rows:");
  answer.columns = number_after(log, "meetpass columns:");
  return answer;
}

Answer minizinc_answer(const std::string& log) {
  const std::size_t end = log.rfind("\n----------");
  const std::size_t start = end == std::string::npos ? end : log.rfind("# Objective value", end);
  Answer answer{claim_of(mentions(log, "\n=========="), mentions(log, "=====UNSATISFIABLE====="),
                         start != std::string::npos || mentions(log, "=====UNKNOWN====="))};
  if (start != std::string::npos) {
    answer.solution = log.substr(start, end - start);
    answer.objective = number_after(answer.solution, "# Objective value =");
  }
  answer.nodes = number_after(log, "mzn-stat: nodes=");
  answer.seconds = number_after(log, "mzn-stat: solveTime=");
  return answer;
}

/// The single values at the top of a result, as they are spelled. A result that is no JSON object has none.
std::map<std::string, std::string> result_fields(const std::string& result) {
  std::map<std::string, std::string> fields;
  io::Document document("result");
  try {
    const io::Node& root = io::parse_json(result, document, [](const io::Node& /*train*/) {});
    for (std::size_t k = 0; root.kind == io::Node::Kind::map && k < root.items.size(); k += 2) {
      fields[root.items[k]->text] = root.items[k + 1]->text;
    }
  } catch (const InputError&) {
    return {};
  }
  return fields;
}

}  // namespace

Answer peer_answer(Engine engine, const std::string& log, std::string solution) {
  Answer answer = engine == Engine::cbc      ? cbc_answer(log, std::move(solution))
                  : engine == Engine::highs  ? highs_answer(log, std::move(solution))
                  : engine == Engine::scip   ? scip_answer(log, std::move(solution))
                  : engine == Engine::cp_sat ? cp_sat_answer(log, std::move(solution))
                                             : minizinc_answer(log);
  if (answer.claim == Claim::optimal && (answer.solution.empty() || !answer.objective)) {
    throw InputError("it claims an optimum, and gives none");
  }
  if (const std::optional<double> seconds = number_after(log, "meetpass seconds:")) {
    answer.seconds = seconds;
  }
  answer.trace = improvements(log, "meetpass improved:");
  if (!answer.trace.empty()) {
    answer.first_seconds = answer.trace.front().seconds;
  }
  return answer;
}

Answer own_answer(const std::string& result, const std::string& trace) {
  const std::map<std::string, std::string> fields = result_fields(result);
  const auto text_of = [&](const char* key) { return fields.contains(key) ? fields.at(key) : ""; };
  const std::string status = text_of("status");
  Answer answer{
      claim_of(status == "optimal", status == "infeasible", status == "feasible" || status == "unknown")};
  if (status == "feasible" || status == "optimal") {
    answer.solution = result;
  }
  answer.objective = leading_number(text_of("objective"));
  answer.bound = leading_number(text_of("bound"));
  answer.nodes = leading_number(text_of("nodes"));
  answer.first_seconds = leading_number(text_of("first_seconds"));
  answer.trace = improvements("\n" + trace, "\n");
  return answer;
}

}  // namespace meetpass::compare
