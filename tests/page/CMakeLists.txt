add_test(NAME page COMMAND /usr/bin/python3 -B ${CMAKE_CURRENT_LIST_DIR}/page_test.py)
set_tests_properties(page PROPERTIES LABELS optimised ENVIRONMENT MEETPASS_PROGRAM=$<TARGET_FILE:meetpass>)
add_test(NAME page_dispatch COMMAND /usr/bin/python3 -B ${CMAKE_CURRENT_LIST_DIR}/dispatch_test.py)
set_tests_properties(page_dispatch PROPERTIES LABELS optimised ENVIRONMENT MEETPASS_PROGRAM=$<TARGET_FILE:meetpass>)
