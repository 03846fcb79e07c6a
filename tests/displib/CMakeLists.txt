meetpass_suite(
  displib
  DEPENDS compare displib
  LIBRARIES meetpass_test_dispatch
  OPTIONAL shared cp_sat
  SOURCES
    checker_test.cpp
    oracle_test.cpp
    peer_test.cpp
    reader_test.cpp
    ../tables/peers.cpp)
