meetpass_suite(
  displib
  DEPENDS compare displib displib_solver engine report search
  LIBRARIES meetpass_test_dispatch
  OPTIONAL shared cp_sat
  SOURCES
    agreement_test.cpp
    chart_test.cpp
    checker_test.cpp
    commands_test.cpp
    oracle_test.cpp
    peer_test.cpp
    reader_test.cpp
    translation_test.cpp
    ../tables/peers.cpp)
