// What there is to say of each call of a train: whom it meets, its prayer stops and its partners.
#pragma once

#include <string>
#include <vector>

#include "domain/meetings.hpp"
#include "report/partners.hpp"

namespace meetpass::report {

/// One remark for each of a train's calls, such as `meets 9 and 10; prayer noon`. Most are empty.
std::vector<std::string> call_notes(const domain::Instance& instance, int train,
                                    const domain::Journey& journey,
                                    const std::vector<domain::Meeting>& meetings, const Partners& partners);

}  // namespace meetpass::report
