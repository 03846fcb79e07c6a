if(MEETPASS_PYTHON)
  add_test(NAME python COMMAND ${CMAKE_CURRENT_LIST_DIR}/run ${PROJECT_BINARY_DIR})
  set_tests_properties(python PROPERTIES LABELS optimised)
endif()
