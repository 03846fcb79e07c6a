// The headway of a pair of trains, worked out apart from the solvers' own reading.
#pragma once

#include <array>
#include <map>
#include <vector>

#include "domain/instance.hpp"

namespace meetpass::verify {

class Headways {
 public:
  explicit Headways(const domain::Instance& instance);

  [[nodiscard]] domain::Duration of(int one, int other, int block) const;
  /// No pair with this train needs more on this block, so a scan for conflicts can end there.
  [[nodiscard]] domain::Duration at_most(int train, int block) const;

 private:
  const domain::Instance& instance_;
  /// Each train's id and class as numbers, or -1 where no entry names them.
  std::vector<std::array<int, 2>> names_;
  /// For each name, the greatest headway of an entry that has it.
  std::vector<domain::Duration> greatest_;
  /// From the lesser name, the greater name and the block (-1 for all) to the last such entry.
  std::map<std::array<int, 3>, int> last_entry_;
};

}  // namespace meetpass::verify
