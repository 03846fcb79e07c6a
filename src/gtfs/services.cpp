#include "gtfs/services.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "gtfs/table.hpp"
#include "meetpass/errors.hpp"
#include "sun/calendar.hpp"

namespace meetpass::gtfs {

Services read_services(const Source& source, domain::Date date, Notes& notes) {
  Services services;
  const auto span = [&](domain::Date first, domain::Date last) {
    services.first = std::min(services.first, first);
    services.last = std::max(services.last, last);
  };
  const auto blame = [&](const Row& row, const std::string& fault) {
    services.faults.emplace(row.text("service_id"), fault);
  };
  // The weekdays come first, in the order of sun::weekday.
  const std::vector<std::string> columns{"monday",   "tuesday", "wednesday",  "thursday",   "friday",
                                         "saturday", "sunday",  "service_id", "start_date", "end_date"};
  const auto take = [&](const Row& row) {
    const domain::Date first = row.date("start_date");
    const domain::Date last = row.date("end_date");
    if (last < first) {
      row.fail("end_date is before start_date");
    }
    span(first, last);
    if (services.days.contains(row.required("service_id"))) {
      notes.doubts["a service_id appears twice, and runs on the days of both rows"].push_back(row.where());
    }
    ServiceDays& days = services.days[row.required("service_id")];
    for (int back = 0; back < static_cast<int>(days.size()); ++back) {
      const domain::Date day = sun::add_days(date, -back);
      if (row.whole(columns[sun::weekday(day)], 0, 1) == 1 && first <= day && day <= last) {
        days.set(back);
      }
    }
  };
  const bool weekly = read_table(source, "calendar.txt", Presence::optional, columns, take, blame);
  std::map<std::pair<std::string, std::int64_t>, bool> excepted;
  const auto except = [&](const Row& row) {
    const domain::Date day = row.date("date");
    const bool added = row.whole("exception_type", 1, 2) == 1;
    if (added) {
      span(day, day);
    }
    ServiceDays& days = services.days[row.required("service_id")];
    const std::int64_t back = sun::day_number(date) - sun::day_number(day);
    if (back >= 0 && back < static_cast<int>(days.size())) {
      if (excepted.emplace(std::pair(row.required("service_id"), back), added).first->second != added) {
        row.fail("an earlier row says the opposite of this service and date");
      }
      days.set(back, added);
    }
  };
  const bool dated = read_table(source, "calendar_dates.txt", Presence::optional,
                                {"service_id", "date", "exception_type"}, except, blame);
  if (!weekly && !dated) {
    throw InputError(fmt::format("{}: a feed needs calendar.txt or calendar_dates.txt", source.path()));
  }
  return services;
}

int day_offset(const std::string& zone, domain::Date date, int days_before) {
  return static_cast<int>(zone.empty() ? -days_before * sun::seconds_per_day
                                       : sun::service_day_start(zone, sun::add_days(date, -days_before)) -
                                             sun::service_day_start(zone, date));
}

}  // namespace meetpass::gtfs
