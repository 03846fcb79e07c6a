add_test(NAME schema COMMAND /usr/bin/python3 tests/io/schema_test.py $<TARGET_FILE:meetpass> WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
