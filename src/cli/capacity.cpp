#include "analysis/capacity.hpp"

#include <fmt/format.h>

#include "cli/console.hpp"
#include "cli/inputs.hpp"
#include "cli/limits.hpp"
#include "cli/outputs.hpp"
#include "cli/questions.hpp"
#include "cli/steps.hpp"
#include "io/instance/instance_file.hpp"
#include "meetpass/errors.hpp"
#include "report/answers/capacity.hpp"
#include "verify/verify.hpp"

namespace meetpass::cli {
namespace {

domain::Timetable timetable_to_keep(const Arguments& arguments, const std::string& path,
                                    const domain::Instance& instance) {
  const domain::Listing listing = load_timetable(arguments, path, instance);
  if (const verify::Verdict verdict = verify::judge(instance, listing); !verdict.valid()) {
    throw InputError(fmt::format(
        "{}: a timetable to keep must be valid, and this is not: {}\n'meetpass verify' lists every violation",
        path, verdict.violations.front().text));
  }
  return domain::fit(instance, listing);
}

int run_capacity(const Arguments& arguments) {
  const analysis::Prober prober{search_options(arguments)};
  const io::InstanceFile file = load_instance_file(arguments);
  const domain::Instance& instance = file.instance;
  const analysis::Request request = capacity_request(arguments, instance);
  check_capacity_files(arguments, instance);
  const analysis::Capacity capacity = analysis::find_capacity(instance, request, prober);
  print(arguments.has("json") ? report::capacity_json(capacity) : report::capacity_text(request, capacity));
  write_capacity_files(arguments, file, capacity);
  if (capacity.status == domain::Status::infeasible) {
    point_to_explain(arguments);
  }
  return exit_code(capacity.status);
}

Command describe_capacity() {
  return {"capacity",
          23,
          "Find how many more trains like a given one fit in a period",
          {"INSTANCE"},
          with_question_flags({{"like", "ID", "the train that the added ones copy (required)"},
                               {"depart", "FROM TO", "the period in which they leave (required)"},
                               {"keep", "TIMETABLE", "hold the existing trains to these exact times"},
                               {"save", "FILE", "write the instance with the added trains (.yaml)"},
                               output_flag()}),
          {"meetpass capacity instances/badrud-ardakan-2.yaml --like 1 --depart 9:00 12:00",
           "meetpass capacity instances/badrud-ardakan-2.yaml --like 1 --depart 9:00 12:00 --keep plan.json"},
          run_capacity};
}

const Registration capacity_registration(describe_capacity);

}  // namespace

analysis::Request capacity_request(const Arguments& arguments, const domain::Instance& instance) {
  std::vector<std::string> ids;
  ids.reserve(instance.trains.size());
  for (const domain::Train& train : instance.trains) {
    ids.push_back(train.id);
  }
  analysis::Request request{find_typed(ids, arguments.required("like"), "--like: no train")};
  const std::vector<std::string> period = arguments.all("depart");
  if (period.empty()) {
    throw InputError("--depart FROM TO is required");
  }
  request.depart = {io::parse_time(period.front(), instance.time_unit, "--depart"),
                    io::parse_time(period.back(), instance.time_unit, "--depart")};
  if (request.depart.max < request.depart.min) {
    throw InputError(fmt::format("--depart: {} is before {}; after midnight, hours run on past 24",
                                 period.back(), period.front()));
  }
  if (const std::optional<std::string> path = arguments.text("keep")) {
    request.keep = timetable_to_keep(arguments, *path, instance);
  }
  return request;
}

void check_capacity_files(const Arguments& arguments, const domain::Instance& instance) {
  check_outputs(arguments.all("output"), instance, arguments.operands());
  check_files(arguments, "save", {".yaml", ".yml"});
}

void write_capacity_files(const Arguments& arguments, const io::InstanceFile& file,
                          const analysis::Capacity& capacity) {
  domain::Result plan{capacity.found() ? domain::Status::feasible : capacity.status, capacity.timetable};
  if (capacity.found()) {
    plan.objective = domain::cost(capacity.instance, capacity.timetable);
    plan.bound = capacity.instance.base_cost();
  }
  if (const std::optional<std::string> path = arguments.text("save"); path && capacity.found()) {
    io::write_atomically(*path, io::instance_text(capacity.instance, {}, file.keep_seen_from(*path)));
  } else if (path) {
    warn(*path + " is not written: there is no timetable");
  }
  write_outputs(arguments.all("output"), capacity.instance, plan);
}

}  // namespace meetpass::cli
