#include "cli/inputs.hpp"

#include <fmt/format.h>

#include "cli/console.hpp"
#include "cli/host.hpp"
#include "cli/problem_input.hpp"
#include "io/table/table_file.hpp"
#include "io/timetable/timetable_file.hpp"
#include "meetpass/errors.hpp"
#include "milp/solution.hpp"

namespace meetpass::cli {
namespace {

io::InstanceFile instance_only(const Arguments& arguments, const std::string& path) {
  Input input = load_input(arguments, path);
  if (std::holds_alternative<displib::Problem>(input)) {
    throw InputError(fmt::format(
        "{}: this is a DISPLIB problem, which only solve, check, validate, verify, draw and compare take",
        path));
  }
  return std::get<io::InstanceFile>(std::move(input));
}

}  // namespace

std::vector<Flag> with_input_flags(std::vector<Flag> flags) {
  flags.push_back({"encoding", "NAME", "code page of files that are not Unicode, such as windows-1256"});
  return flags;
}

io::ReadOptions read_options(const Arguments& arguments) {
  return {arguments.text("encoding").value_or(""), warn};
}

domain::Instance load_instance(const Arguments& arguments) {
  return load_instance(arguments, arguments.operands().front());
}

io::InstanceFile load_instance_file(const Arguments& arguments) {
  return instance_only(arguments, arguments.operands().front());
}

domain::Instance load_instance(const Arguments& arguments, const std::string& path) {
  return instance_only(arguments, path).instance;
}

domain::Listing load_timetable(const Arguments& arguments, const std::string& path,
                               const domain::Instance& instance) {
  if (const Host* host = Host::current(); host != nullptr && host->timetables.contains(path)) {
    return host->timetables.at(path);
  }
  // Other kinds of file that hold a timetable are told apart here.
  const io::TableFile file = io::TableFile::read(path, read_options(arguments), io::max_timetable_bytes);
  return milp::is_solution(file.text())
             ? domain::list(instance, milp::read_solution(file.text(), path, instance))
             : io::parse_timetable(file, instance);
}

}  // namespace meetpass::cli
