#include <fmt/format.h>

#include <csignal>
#include <exception>
#include <new>

#include "cli/console.hpp"
#include "cli/parser.hpp"
#include "meetpass/errors.hpp"
#include "platform/system.hpp"
#include "text/text.hpp"

namespace meetpass::cli {
namespace {

int dispatch(std::vector<std::string> words) {
  if (words.empty()) {
    tell(program_help());
    return exit_bad_input;
  }
  if (words[0] == "help" && words.size() == 2) {
    words = {words[1], "--help"};
  }
  const std::string& name = words[0];
  if (name == "--help" || name == "-h" || name == "help" || name == "--version") {
    print(name == "--version" ? "meetpass " MEETPASS_VERSION "\n" : program_help());
    return exit_success;
  }
  std::vector<std::string> names;
  for (const Command& command : commands()) {
    names.push_back(command.name);
    if (command.name == name) {
      if (const std::optional<Arguments> arguments = parse(command, {words.begin() + 1, words.end()})) {
        return command.run(*arguments);
      }
      print(command_help(command));
      return exit_success;
    }
  }
  throw InputError(
      fmt::format("unknown command '{}'{}\nsee 'meetpass --help'", name, text::suggestion(name, names)));
}

}  // namespace
}  // namespace meetpass::cli

int main(int argc, char** argv) {
  using namespace meetpass::cli;
  meetpass::platform::note_program_name(argv[0]);
  // A closed pipe or a file-size limit becomes a failed write, and does not end the program before its files
  // are written.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    return dispatch({argv + 1, argv + argc});
  } catch (const meetpass::InputError& error) {
    tell(error.what());
    return exit_bad_input;
  } catch (const std::bad_alloc&) {
    tell("meetpass ran out of memory");
  } catch (const std::exception& error) {
    tell(std::string("internal error, please report it: ") + error.what());
  }
  return exit_own_fault;
}
