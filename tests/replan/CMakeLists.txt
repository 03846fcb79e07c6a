meetpass_suite(
  replan
  DEPENDS io replan
  LIBRARIES meetpass_test_oracle
  SOURCES
    agreement_test.cpp
    command_test.cpp
    contract.cpp
    keys_test.cpp)
set_source_files_properties(contract.cpp PROPERTIES COMPILE_OPTIONS -O2)
add_test(NAME replan_milp COMMAND /usr/bin/python3 ${CMAKE_CURRENT_LIST_DIR}/milp_test.py $<TARGET_FILE:meetpass>)
set_tests_properties(replan_milp PROPERTIES LABELS optimised)
