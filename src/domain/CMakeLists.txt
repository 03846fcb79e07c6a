meetpass_folder(
  domain
  DEPENDS text
  LIBRARIES fmt::fmt
  SOURCES
    call_kinds.cpp
    changes.cpp
    check.cpp
    check_parts.cpp
    check_trains.cpp
    checked_part.cpp
    clock.cpp
    fitting.cpp
    headways.cpp
    instance.cpp
    limits.cpp
    meetings.cpp
    network.cpp
    prayer_labels.cpp
    repeats.cpp
    timetable.cpp
    train.cpp
    unhindered.cpp
    ways.cpp)
