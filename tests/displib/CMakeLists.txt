meetpass_suite(
  displib
  DEPENDS displib
  LIBRARIES meetpass_test_dispatch
  OPTIONAL shared
  SOURCES
    checker_test.cpp
    oracle_test.cpp
    reader_test.cpp)
