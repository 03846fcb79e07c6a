// The times that the sheets of one workbook state for the same calls, and which of them count.
#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "io/timetable/listing_reading.hpp"

namespace meetpass::io {

/// What one sheet says of one arrival or departure.
struct TimeClaim {
  const Worksheet* sheet = nullptr;
  /// 0 where the sheet has lost the row or the cell.
  int row = 0;
  int column = 0;
  std::optional<domain::Instant> time;
};

struct ClaimedTime {
  /// When the workbook was written, and the grid that had it then.
  std::optional<domain::Instant> written;
  std::string grid;
  std::vector<TimeClaim> claims;

  [[nodiscard]] const TimeClaim* claim_of(const Worksheet* sheet) const;
};

struct ClaimedCall {
  std::string train;
  std::string station;
  /// The arrival, and the departure.
  std::array<ClaimedTime, 2> times;
  /// Its row when the workbook was written.
  std::vector<const Cell*> written_cells;
};

class TimeClaims {
 public:
  /// `knows_written` says that the workbook still has the times with which it was written.
  TimeClaims(const TableFile& file, ListingReading& reading, bool knows_written)
      : file_(file), book_(*file.workbook()), reading_(reading), knows_written_(knows_written) {}

  /// A new call is added. The reference lasts until the next use.
  ClaimedCall& call(const std::string& train, const std::string& station);
  [[nodiscard]] std::vector<ClaimedCall>& calls() { return calls_; }
  /// A second claim of one sheet is a fault.
  void add(ClaimedCall& call, int event, const TimeClaim& claim);

  /// Gives the reading its calls. An edited time counts before one that stands as it was written, and two
  /// different edits are a fault. With `only`, that sheet alone counts, and edits elsewhere get a warning.
  void settle(const Worksheet* only);

 private:
  std::optional<domain::Instant> merged(const ClaimedCall& call, int event);
  std::optional<domain::Instant> from_one_sheet(const ClaimedCall& call, int event, const Worksheet* only);
  [[nodiscard]] std::string subject(const ClaimedCall& call, int event) const;
  [[nodiscard]] std::string stated(const TimeClaim& claim) const;
  [[nodiscard]] std::string place(const TimeClaim& claim) const;

  const TableFile& file_;
  const Workbook& book_;
  ListingReading& reading_;
  bool knows_written_;
  std::vector<ClaimedCall> calls_;
  std::map<std::pair<std::string, std::string>, std::size_t> indices_;
  /// By the sheet that was edited.
  std::map<const Worksheet*, FirstOfMany> warnings_;
};

}  // namespace meetpass::io
