meetpass_suite(
  search
  DEPENDS cp engine generate io model rules search verify
  LIBRARIES meetpass_test_models meetpass_test_oracle
  SOURCES
    agreement_test.cpp
    anytime_test.cpp
    bounds_test.cpp
    crossings_test.cpp
    invariance_test.cpp
    lazy_test.cpp
    local_test.cpp
    models_test.cpp
    ripple_test.cpp
    rules_test.cpp
    ties_test.cpp)
# It is the longest, so it is started early.
set_tests_properties(search PROPERTIES COST 100)
