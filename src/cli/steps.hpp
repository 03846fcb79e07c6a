// The steps of single commands that the Python package takes too. Each is defined in its command's file.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/capacity.hpp"
#include "analysis/explain.hpp"
#include "analysis/windows.hpp"
#include "cli/command.hpp"
#include "domain/changes.hpp"
#include "io/instance/instance_file.hpp"
#include "replan/impasse.hpp"
#include "replan/replan.hpp"
#include "verify/verify.hpp"

namespace meetpass::cli {

/// For `solve`: sets the timetables to go on from and to keep to, and gives the second.
std::optional<domain::Plan> read_plans(const Arguments& arguments, const io::InstanceFile& file,
                                       search::Options& options);

/// Prints a timetable's verdict, and gives the exit code.
int show_verdict(const Arguments& arguments, const domain::Instance& instance,
                 const verify::Verdict& verdict);

// The files of the functions below are those of `--output` and `--save`.

void check_explanation_files(const Arguments& arguments);
void write_explanation_files(const Arguments& arguments, const io::InstanceFile& file,
                             const analysis::Explanation& explanation);
/// The instance with windows that work, if any were found.
std::optional<domain::Instance> repaired_instance(const domain::Instance& instance,
                                                  const analysis::Explanation& explanation);

void check_windows_files(const Arguments& arguments);
void write_windows_files(const Arguments& arguments, const domain::Instance& instance,
                         const analysis::Windows& windows);

analysis::Request capacity_request(const Arguments& arguments, const domain::Instance& instance);
void check_capacity_files(const Arguments& arguments, const domain::Instance& instance);
void write_capacity_files(const Arguments& arguments, const io::InstanceFile& file,
                          const analysis::Capacity& capacity);

/// One run of `replan`.
class Replanning {
 public:
  /// Reads the plan, which is the second operand, and what has gone wrong.
  Replanning(const Arguments& arguments, domain::Instance instance);

  [[nodiscard]] const domain::Instance& problem() const { return problem_; }
  /// The timetable of `--keep` or `--start`, if that flag is given.
  [[nodiscard]] std::optional<domain::Timetable> timetable_of(const Arguments& arguments,
                                                              const std::string& flag) const;
  void check_destinations(const Arguments& arguments) const;
  void save_problem(const Arguments& arguments) const;

  domain::Result solve(const search::Options& options);
  /// It may be called while the search still runs.
  void write(const Arguments& arguments, const domain::Result& result) const;
  /// After the search.
  void show(const Arguments& arguments) const;

 private:
  domain::Instance problem_;
  domain::Plan plan_;
  std::optional<replan::Answer> answer_;
  std::optional<replan::Impasse> impasse_;
};

}  // namespace meetpass::cli
