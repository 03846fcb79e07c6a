meetpass_folder(
  cli
  DEPENDS analysis compare displib displib_solver domain engine generate gtfs io milp platform replan report search
          study sun text verify
  LIBRARIES fmt::fmt
  SOURCES
    capacity.cpp
    check.cpp
    command.cpp
    compare.cpp
    console.cpp
    draw.cpp
    explain.cpp
    export.cpp
    generate.cpp
    host.cpp
    import.cpp
    init.cpp
    inputs.cpp
    limits.cpp
    merge.cpp
    outputs.cpp
    plans.cpp
    prayers.cpp
    problem_input.cpp
    problem_outputs.cpp
    problem_solving.cpp
    progress_table.cpp
    questions.cpp
    replan.cpp
    route_list.cpp
    solve.cpp
    solving.cpp
    studies.cpp
    sweep.cpp
    timetable_outputs.cpp
    validate.cpp
    verify.cpp
    what_ifs.cpp
    windows.cpp)

set_source_files_properties(main.cpp PROPERTIES COMPILE_DEFINITIONS MEETPASS_VERSION="${meetpass_version}")

# The Python package links the folder too, but neither the parser nor Boost.
add_executable(meetpass main.cpp parser.cpp $<TARGET_OBJECTS:meetpass_cli>)
target_link_libraries(meetpass PRIVATE meetpass::cli Boost::program_options)
set_target_properties(meetpass PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# A library that is named but not used would still be loaded at every start.
include(CheckLinkerFlag)
check_linker_flag(CXX LINKER:--as-needed MEETPASS_HAS_AS_NEEDED)
if(MEETPASS_HAS_AS_NEEDED)
  target_link_options(meetpass PRIVATE LINKER:--as-needed)
endif()
