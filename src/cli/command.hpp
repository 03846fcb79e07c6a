// What a command is made of. Each command's file describes it and registers it; only the parser sees Boost.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "domain/result.hpp"

namespace meetpass::cli {

inline constexpr int exit_success = 0;
inline constexpr int exit_no = 1;
inline constexpr int exit_bad_input = 2;
inline constexpr int exit_unknown = 3;
inline constexpr int exit_own_fault = 4;

int exit_code(domain::Status status);

struct Flag {
  /// Without the dashes. `output,o` adds a short form.
  std::string name;
  /// What its values are called in the help, one word each, such as `FILE` or `FROM TO`. Empty for a switch.
  std::string values;
  std::string help;
  bool repeatable = false;
};

/// A parsed command line. A value that is missing or malformed throws an InputError that names the flag.
class Arguments {
 public:
  Arguments(std::vector<std::string> operands, std::map<std::string, std::vector<std::string>> flags)
      : operands_(std::move(operands)), flags_(std::move(flags)) {}

  [[nodiscard]] const std::vector<std::string>& operands() const { return operands_; }
  [[nodiscard]] bool has(const std::string& flag) const { return flags_.contains(flag); }
  /// Every value given, in order.
  [[nodiscard]] std::vector<std::string> all(const std::string& flag) const;
  /// Every value given, each split at its commas.
  [[nodiscard]] std::vector<std::string> list(const std::string& flag) const;
  [[nodiscard]] std::optional<std::string> text(const std::string& flag) const;
  [[nodiscard]] std::string required(const std::string& flag) const;
  [[nodiscard]] std::optional<std::int64_t> whole(const std::string& flag, std::int64_t min,
                                                  std::int64_t max) const;
  [[nodiscard]] std::optional<double> number(const std::string& flag, double min, double max) const;

 private:
  std::vector<std::string> operands_;
  std::map<std::string, std::vector<std::string>> flags_;
};

struct Command {
  std::string name;
  /// Its place in the list of commands: lower comes first.
  int rank = 0;
  /// One line.
  std::string summary;
  /// Such as `INSTANCE`. `[NAME]` is optional, and a last one that ends in `...` takes any number more.
  std::vector<std::string> operands;
  std::vector<Flag> flags;
  /// Whole command lines.
  std::vector<std::string> examples;
  int (*run)(const Arguments&) = nullptr;
};

/// A constant of this type, in a command's file, adds the command to the program.
struct Registration {
  explicit Registration(Command (*describe)());
};

/// Every command, by rank.
std::vector<Command> commands();

}  // namespace meetpass::cli
