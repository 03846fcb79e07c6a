// The reference instances and data in ../shared, which a checkout may lack.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace meetpass::test {

/// Prints that a test was skipped, and why.
void skipped(const std::string& reason);

/// The absolute path of something in ../shared, such as `instances/tiny`. Where it is missing, says that the
/// test was skipped and gives nothing.
std::optional<std::string> shared(const std::string& name);

/// A row of instances/expected.csv.
struct Expected {
  /// Such as `tiny/tiny-01`.
  std::string name;
  /// The instance's file.
  std::string path;
  /// `optimal`, `infeasible` or `open`.
  std::string status;
  std::optional<std::int64_t> lower;
  std::optional<std::int64_t> upper;
};

/// The rows whose names begin with `prefix`, such as `tiny/`. None, after saying so, without ../shared.
std::vector<Expected> expected(const std::string& prefix);

}  // namespace meetpass::test
