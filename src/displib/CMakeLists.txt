# The files and the checker, which must stay apart from the solver. What solves a problem is declared as a second
# meetpass_folder here: a target owns its SOURCES and the headers of the same names, and this one owns the rest.
meetpass_folder(
  displib
  DEPENDS io text
  LIBRARIES fmt::fmt nlohmann_json::nlohmann_json
  SOURCES
    checker.cpp
    journeys.cpp
    problem.cpp
    problem_reader.cpp
    recognise.cpp
    scanner.cpp
    solution_reader.cpp
    writer.cpp)

meetpass_folder(
  displib_solver
  DEPENDS displib model search
  LIBRARIES Boost::headers
  SOURCES
    holds.cpp
    pools.cpp
    route_graph.cpp
    solve.cpp
    train_job.cpp
    translation.cpp)
