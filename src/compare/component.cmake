# The program carries its models, so that `compare` finds them wherever it is installed. Copies are installed for
# people to read and run.
set(models timetable.mzn cp_sat.py run_milp.py)
foreach(model IN LISTS models)
  string(MAKE_C_IDENTIFIER ${model} identifier)
  file(READ ${PROJECT_SOURCE_DIR}/models/${model} ${identifier})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/models/${model})
  install(FILES ${PROJECT_SOURCE_DIR}/models/${model} DESTINATION share/meetpass/models)
endforeach()
configure_file(${CMAKE_CURRENT_LIST_DIR}/models.hpp.in generated/compare/models.hpp @ONLY)
install(PROGRAMS ${PROJECT_SOURCE_DIR}/scripts/install-peers DESTINATION share/meetpass)
