meetpass_folder(
  compare
  DEPENDS base displib domain io milp model platform report rules tables text verify
  LIBRARIES fmt::fmt nlohmann_json::nlohmann_json
  SOURCES
    answer.cpp
    cactus.cpp
    child.cpp
    comparison.cpp
    engine.cpp
    peer_data.cpp
    row.cpp
    tables.cpp
    trial.cpp)

# The program carries its models, so that `compare` finds them wherever it is installed.
set(models schedule.mzn cp_sat.py cp_sat_parts.py displib_cp_sat.py displib_problem.py displib_start.py
           run_milp.py)
foreach(model IN LISTS models)
  string(MAKE_C_IDENTIFIER ${model} identifier)
  file(READ ${PROJECT_SOURCE_DIR}/models/${model} ${identifier})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/models/${model})
endforeach()
configure_file(models.hpp.in ${PROJECT_BINARY_DIR}/generated/compare/models.hpp @ONLY)
