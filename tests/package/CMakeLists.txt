foreach(kind IN ITEMS install deb)
  add_test(NAME package_${kind} COMMAND ${CMAKE_CURRENT_LIST_DIR}/check.sh ${kind} ${PROJECT_BINARY_DIR})
  # Both write the build folder's list of installed files.
  set_tests_properties(package_${kind} PROPERTIES RESOURCE_LOCK install_manifest LABELS optimised)
endforeach()

add_test(NAME package_fetch COMMAND ${CMAKE_CURRENT_LIST_DIR}/fetch.sh ${PROJECT_BINARY_DIR})
set_tests_properties(package_fetch PROPERTIES LABELS optimised)
