#include "cli/problem_input.hpp"

#include <fmt/format.h>

#include "cli/inputs.hpp"
#include "displib/files.hpp"
#include "meetpass/errors.hpp"

namespace meetpass::cli {

Input load_input(const Arguments& arguments, const std::string& path) {
  const io::ReadOptions options = read_options(arguments);
  std::string bytes = io::read_bytes(path, displib::max_file_bytes);
  const bool fits_an_instance = bytes.size() <= io::max_file_bytes;
  const std::string text = io::decode(std::move(bytes), path, options);
  if (displib::is_problem(text)) {
    return displib::parse_problem(text, path, options);
  }
  if (!fits_an_instance) {
    throw InputError(
        fmt::format("{}: the file is too large; the limit is {} MB", path, io::max_file_bytes >> 20));
  }
  return io::parse_instance_file(text, path, options);
}

Input load_input(const Arguments& arguments) {
  return load_input(arguments, arguments.operands().front());
}

void refuse_for_problem(const Arguments& arguments, const std::vector<std::string>& flags) {
  for (const std::string& flag : flags) {
    if (arguments.has(flag)) {
      throw InputError(fmt::format("--{} does not apply to a DISPLIB problem", flag));
    }
  }
}

}  // namespace meetpass::cli
