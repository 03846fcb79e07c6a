// The zone that a GTFS feed states.
#pragma once

#include <optional>
#include <string>

#include "domain/instance.hpp"

namespace meetpass::sun {

/// An IANA name for the instance's clock, since GTFS takes no offset. An offset of whole hours is one of the
/// `Etc/GMT` zones. Any other is the zone nearest to the stations that has this offset at noon of `date`, and
/// there may be none. An instance without a zone gets `Etc/UTC`, which leaves its readings as they are.
std::optional<std::string> feed_zone(const domain::Instance& instance);

}  // namespace meetpass::sun
