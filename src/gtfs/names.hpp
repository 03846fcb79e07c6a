// Names that an instance file can tell apart, and ids that a feed can.
#pragma once

#include <set>
#include <string>

namespace meetpass::gtfs {

class NameGiver {
 public:
  /// As near to `wanted` as may be, and unlike all that were given before.
  std::string give(const std::string& wanted);

 private:
  std::set<std::string> taken_;
};

class UniqueIds {
 public:
  /// `wanted`, or with `#2`, `#3` and so on after it if it was given before.
  std::string give(const std::string& wanted);

 private:
  std::set<std::string> taken_;
};

}  // namespace meetpass::gtfs
