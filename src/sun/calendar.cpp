#include "sun/calendar.hpp"

#include <fmt/format.h>
#include <unicode/ucal.h>
#include <unicode/uchar.h>
#include <unicode/ustring.h>

#include <chrono>
#include <memory>
#include <vector>

#include "meetpass/errors.hpp"

namespace meetpass::sun {
namespace {

using Calendar = std::unique_ptr<UCalendar, void (*)(UCalendar*)>;

constexpr double milliseconds_per_day = 1000.0 * seconds_per_day;
constexpr const char* gregorian = "en@calendar=gregorian";
constexpr const char* jalali = "en@calendar=persian";

std::u16string utf16(std::string_view text) {
  std::u16string wide(text.size(), u'\0');
  int length = 0;
  UErrorCode status = U_ZERO_ERROR;
  u_strFromUTF8WithSub(wide.data(), static_cast<int>(wide.size()), &length, text.data(),
                       static_cast<int>(text.size()), 0xfffd, nullptr, &status);
  wide.resize(U_SUCCESS(status) ? length : 0);
  return wide;
}

Calendar open_calendar(const char* kind) {
  UErrorCode status = U_ZERO_ERROR;
  Calendar calendar(ucal_open(u"UTC", -1, kind, UCAL_DEFAULT, &status), ucal_close);
  if (U_FAILURE(status)) {
    throw InternalError(fmt::format("ICU cannot open a calendar: {}", u_errorName(status)));
  }
  ucal_clear(calendar.get());
  return calendar;
}

/// The groups of digits in a date, as ASCII. Empty if anything else stands between them than - / or a dot.
std::vector<std::string> digit_groups(std::string_view text) {
  std::vector<std::string> groups(1);
  for (const char16_t letter : utf16(text)) {
    if (const int digit = u_charDigitValue(letter); digit >= 0) {
      groups.back() += static_cast<char>('0' + digit);
    } else if (letter == u'-' || letter == u'/' || letter == u'.') {
      groups.emplace_back();
    } else if (u_charType(letter) != U_FORMAT_CHAR) {  // Persian text often carries direction marks.
      return {};
    }
  }
  if (groups.size() == 1 && groups[0].size() == 8) {
    return {groups[0].substr(0, 4), groups[0].substr(4, 2), groups[0].substr(6)};
  }
  return groups;
}

}  // namespace

domain::Date parse_date(std::string_view text) {
  const std::vector<std::string> groups = digit_groups(text);
  const auto short_number = [](const std::string& group) { return group.size() == 1 || group.size() == 2; };
  if (groups.size() != 3 || groups[0].size() != 4 || groups[0][0] == '0' || !short_number(groups[1]) ||
      !short_number(groups[2])) {
    throw InputError(
        fmt::format("'{}' is no date: write year, month and day, as in 2026-03-21 or 1405/01/01", text));
  }
  const int year = std::stoi(groups[0]);
  const bool is_jalali = year < 1700;
  const Calendar calendar = open_calendar(is_jalali ? jalali : gregorian);
  ucal_setAttribute(calendar.get(), UCAL_LENIENT, 0);
  UErrorCode status = U_ZERO_ERROR;
  ucal_setDate(calendar.get(), year, std::stoi(groups[1]) - 1, std::stoi(groups[2]), &status);
  const double milliseconds = ucal_getMillis(calendar.get(), &status);
  if (U_FAILURE(status)) {
    throw InputError(
        fmt::format("the {} calendar has no day '{}'", is_jalali ? "Jalali" : "Gregorian", text));
  }
  return add_days({1970, 1, 1}, static_cast<std::int64_t>(milliseconds / milliseconds_per_day));
}

std::string iso_date(domain::Date date) {
  return fmt::format("{:04}-{:02}-{:02}", date.year, date.month, date.day);
}

std::string jalali_date(domain::Date date) {
  const Calendar calendar = open_calendar(jalali);
  UErrorCode status = U_ZERO_ERROR;
  ucal_setMillis(calendar.get(), static_cast<double>(day_number(date)) * milliseconds_per_day, &status);
  const auto field = [&](UCalendarDateFields name) { return ucal_get(calendar.get(), name, &status); };
  return fmt::format("{:04}/{:02}/{:02}", field(UCAL_YEAR), field(UCAL_MONTH) + 1, field(UCAL_DATE));
}

std::int64_t day_number(domain::Date date) {
  return std::chrono::sys_days(std::chrono::year(date.year) / date.month / date.day)
      .time_since_epoch()
      .count();
}

domain::Date add_days(domain::Date date, std::int64_t days) {
  const std::chrono::year_month_day sum(std::chrono::sys_days(std::chrono::days(day_number(date) + days)));
  return {static_cast<int>(sum.year()), static_cast<int>(static_cast<unsigned>(sum.month())),
          static_cast<int>(static_cast<unsigned>(sum.day()))};
}

int weekday(domain::Date date) {
  const std::chrono::weekday day(std::chrono::sys_days(std::chrono::days(day_number(date))));
  return static_cast<int>(day.iso_encoding()) - 1;
}

}  // namespace meetpass::sun
