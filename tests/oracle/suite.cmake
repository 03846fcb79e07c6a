# The enumeration is where the tests against brute force spend their time.
set_source_files_properties(support/oracle.cpp PROPERTIES COMPILE_OPTIONS -O2)
