meetpass_folder(
  sun
  DEPENDS domain
  LIBRARIES fmt::fmt ICU::i18n ICU::uc meetpass_cctz
  SOURCES
    calendar.cpp
    feed_zone.cpp
    places.cpp
    prayers.cpp
    solar.cpp
    span.cpp
    zones.cpp)
