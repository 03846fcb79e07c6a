meetpass_suite(
  tables
  DEPENDS compare tables
  LIBRARIES meetpass_test_models
  OPTIONAL minizinc cp_sat
  SOURCES
    agreement_test.cpp
    export_test.cpp
    narrowing_test.cpp
    peers.cpp)
# Its time is MiniZinc's, and compare_minizinc writes the same tables under the sanitizers.
set_tests_properties(tables_minizinc PROPERTIES LABELS optimised)
