// Solvers' files of names and values, and the timetables in them.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "domain/timetable.hpp"
#include "milp/formulation.hpp"

namespace meetpass::milp {

/// By column name. A column that is left out is 0, as CBC and SCIP have it.
using Values = std::map<std::string, double, std::less<>>;

/// The name for a train's k-th event, from 0, on whichever route it takes. Its value counts steps of the
/// grid. The model's tables use it where `Y` and `X` do not fit: with a choice of routes, or with a grid.
std::string counted_event_name(int train, int k);

/// Whether decoded text looks like a solver's solution rather than a timetable.
bool is_solution(std::string_view text);

/// Reads the solution files of CBC, HiGHS, SCIP, Gurobi and CPLEX, and plain lines of a name and a value. A
/// file that says it has no solution, has a value that is no number, or is in another of these solvers'
/// notations throws an InputError that cites
/// `name`.
Values parse_solution(std::string_view text, const std::string& name);

/// The times as they stand, if all on the routes taken are whole numbers on the grid. A time of a train or
/// block that the instance lacks throws an InputError that cites `name`.
std::optional<domain::Timetable> stated_timetable(const domain::Instance& instance, const Values& values,
                                                  const std::string& name);

/// The best whole times for the choices that the binaries make, if these are the formulation's and agree.
std::optional<domain::Timetable> rebuilt_timetable(const domain::Instance& instance, const Values& values,
                                                   Formulation formulation);

/// The stated timetable. Where the times are fractions or the file has none, it is the one rebuilt under
/// whichever formulation the names belong to.
domain::Timetable read_solution(std::string_view text, const std::string& name,
                                const domain::Instance& instance);

}  // namespace meetpass::milp
