meetpass_suite(
  gtfs
  DEPENDS base gtfs io verify
  LIBRARIES fmt::fmt
  OPTIONAL romania
  SOURCES
    calls_test.cpp
    export_test.cpp
    faults_test.cpp
    feed_test.cpp
    line_test.cpp
    links_test.cpp
    network_test.cpp
    romania_test.cpp
    tracks_test.cpp)
