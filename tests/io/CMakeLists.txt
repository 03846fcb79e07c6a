meetpass_suite(
  io
  DEPENDS base domain generate io text
  LIBRARIES fmt::fmt meetpass_test_oracle
  OPTIONAL libreoffice
  SOURCES
    commands_test.cpp
    faults_test.cpp
    forms_test.cpp
    instance_test.cpp
    json_test.cpp
    network_faults_test.cpp
    network_test.cpp
    network_writing_test.cpp
    tables_test.cpp
    workbook_tables_test.cpp
    workbook_timetable_test.cpp
    writing_test.cpp)

add_test(NAME schema COMMAND /usr/bin/python3 tests/io/schema_test.py $<TARGET_FILE:meetpass>
         WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
set_tests_properties(schema PROPERTIES LABELS optimised)
