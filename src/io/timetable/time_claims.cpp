#include "io/timetable/time_claims.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "domain/clock.hpp"

namespace meetpass::io {

const TimeClaim* ClaimedTime::claim_of(const Worksheet* sheet) const {
  const auto found = std::ranges::find(claims, sheet, &TimeClaim::sheet);
  return found == claims.end() ? nullptr : &*found;
}

ClaimedCall& TimeClaims::call(const std::string& train, const std::string& station) {
  const auto [entry, is_new] = indices_.try_emplace({train, station}, calls_.size());
  if (is_new) {
    calls_.push_back({train, station});
  }
  return calls_[entry->second];
}

void TimeClaims::add(ClaimedCall& call, int event, const TimeClaim& claim) {
  if (const TimeClaim* earlier = call.times[event].claim_of(claim.sheet)) {
    reading_.faults().add(
        book_.place_of(*claim.sheet), claim.row,
        fmt::format("{} stands twice, in cells {} and {}", subject(call, event),
                    cell_name(earlier->row, earlier->column), cell_name(claim.row, claim.column)));
    return;
  }
  call.times[event].claims.push_back(claim);
}

void TimeClaims::settle(const Worksheet* only) {
  for (const ClaimedCall& call : calls_) {
    const auto time = [&](int event) {
      return only != nullptr ? from_one_sheet(call, event, only) : merged(call, event);
    };
    domain::ListedCall listed{call.station, time(0), time(1)};
    if (listed.arrival || listed.departure) {
      reading_.add(call.train, std::move(listed), book_.name, 0);
    }
  }
  reading_.faults().throw_if_any();
  for (const auto& [sheet, warning] : warnings_) {
    warning.warn(file_.options());
  }
}

std::optional<domain::Instant> TimeClaims::merged(const ClaimedCall& call, int event) {
  const ClaimedTime& time = call.times[event];
  const TimeClaim* edited = nullptr;
  const TimeClaim* unedited = nullptr;
  for (const TimeClaim& claim : time.claims) {
    if (knows_written_ && claim.time == time.written) {
      unedited = &claim;
    } else if (edited == nullptr) {
      edited = &claim;
    } else if (claim.time != edited->time) {
      reading_.faults().add(
          book_.place_of(*claim.sheet), claim.row,
          fmt::format("{} is {}, but {} on the sheet {}; make the two agree", subject(call, event),
                      stated(claim), stated(*edited), in_quotes(edited->sheet->name)));
    }
  }
  if (edited != nullptr && unedited != nullptr) {
    warnings_[edited->sheet].add([&] {
      return fmt::format("{}: {} is now {}; that edit counts, though the sheet {} does not show it",
                         place(*edited), subject(call, event), stated(*edited),
                         in_quotes(unedited->sheet->name));
    });
  }
  return edited != nullptr ? edited->time : unedited != nullptr ? time.written : std::nullopt;
}

std::optional<domain::Instant> TimeClaims::from_one_sheet(const ClaimedCall& call, int event,
                                                          const Worksheet* only) {
  const ClaimedTime& time = call.times[event];
  const TimeClaim* own = time.claim_of(only);
  const std::optional<domain::Instant> taken = own != nullptr ? own->time : std::nullopt;
  for (const TimeClaim& claim : time.claims) {
    if (claim.time != taken && (knows_written_ ? claim.time != time.written : own != nullptr)) {
      warnings_[claim.sheet].add([&] {
        return fmt::format("{}: {} is {}, which is left out, as only the sheet {} is read", place(claim),
                           subject(call, event), stated(claim), in_quotes(only->name));
      });
    }
  }
  return taken;
}

std::string TimeClaims::subject(const ClaimedCall& call, int event) const {
  return fmt::format("the {} of {} at {}", event == 0 ? "arrival" : "departure", in_quotes(call.train),
                     in_quotes(call.station));
}

std::string TimeClaims::stated(const TimeClaim& claim) const {
  return (claim.time ? domain::clock_reading(*claim.time, reading_.instance().time_unit) : "missing") +
         (claim.row > 0 ? " in cell " + cell_name(claim.row, claim.column) : "");
}

std::string TimeClaims::place(const TimeClaim& claim) const {
  return text::harmless(book_.place_of(*claim.sheet)) + (claim.row > 0 ? fmt::format(":{}", claim.row) : "");
}

}  // namespace meetpass::io
