meetpass_folder(
  cli
  DEPENDS analysis compare displib displib_solver domain engine generate gtfs io milp platform replan report search
          study sun text verify
  LIBRARIES fmt::fmt Boost::program_options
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
    import.cpp
    init.cpp
    inputs.cpp
    limits.cpp
    main.cpp
    merge.cpp
    outputs.cpp
    parser.cpp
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

add_executable(meetpass $<TARGET_OBJECTS:meetpass_cli>)
target_link_libraries(meetpass PRIVATE meetpass::cli)
set_target_properties(meetpass PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# A library that is named but not used would still be loaded at every start.
include(CheckLinkerFlag)
check_linker_flag(CXX LINKER:--as-needed MEETPASS_HAS_AS_NEEDED)
if(MEETPASS_HAS_AS_NEEDED)
  target_link_options(meetpass PRIVATE LINKER:--as-needed)
endif()
