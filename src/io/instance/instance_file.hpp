// Instance files, in YAML or JSON. Bad input throws one InputError with all of a file's faults.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "domain/instance.hpp"
#include "domain/limits.hpp"
#include "io/files.hpp"

namespace meetpass::sun {
enum class HighLatitude;
}

namespace meetpass::io {

/// The timetable that `keep` names. Reading the instance does not open it.
struct NamedPlan {
  /// As it is opened from the working folder.
  std::string path;
  /// The instance's file and line.
  std::string stated_at;
};

struct InstanceFile {
  domain::Instance instance;
  std::optional<NamedPlan> keep;

  /// What `keep` must say in an instance that is saved at this path, to name the same plan. Empty if there is
  /// none.
  [[nodiscard]] std::string keep_seen_from(const std::string& instance_path) const;
};

InstanceFile read_instance_file(const std::string& path, const ReadOptions& options = {});

domain::Instance read_instance(const std::string& path, const ReadOptions& options = {});

/// The same, with `rule` in place of the `high_latitude` of its `prayer_times`.
domain::Instance read_instance(const std::string& path, const ReadOptions& options, sun::HighLatitude rule);

/// Reads a file's bytes. Errors cite `name`, and tables are looked for beside it.
domain::Instance parse_instance(std::string_view text, const std::string& name = "instance.yaml",
                                const ReadOptions& options = {});

InstanceFile parse_instance_file(std::string_view text, const std::string& name, const ReadOptions& options);

/// One time as an instance would state it, such as `8:30` or `510`. An error begins with `what`, a flag's
/// name.
domain::Instant parse_time(std::string_view text, domain::TimeUnit unit, const std::string& what);

/// Remarks for `instance_text`, without `#`. Each may have several lines, and stands above what it is about.
struct Comments {
  std::string head;
  /// By index in the instance.
  std::map<int, std::string> stations;
  std::map<int, std::string> blocks;
  std::map<int, std::string> trains;
};

/// A readable YAML file that reads back as an equal instance. Prayers from the sun are written as listed
/// ones, and an entry of `headways` that names no train or class of the instance, and so binds nothing, is
/// left out. Exact series read back numbered from 0, in the order of their first trains. `keep` is the value
/// of that key, if any.
std::string instance_text(const domain::Instance& instance, const Comments& comments = {},
                          const std::string& keep = "");

}  // namespace meetpass::io
