cmake_minimum_required(VERSION 3.25)

set(meetpass_version 0.1.0)
if(CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)
  project(meetpass VERSION ${meetpass_version} DESCRIPTION "A timetabler for single-track railways" LANGUAGES CXX)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
else()
  # Inside another project, the build type and the flags are that project's. A version here would become its version,
  # and its packages', if it states none.
  project(meetpass LANGUAGES CXX)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)

option(MEETPASS_PROGRAM "Build the program as well as the library" ${PROJECT_IS_TOP_LEVEL})
option(MEETPASS_TESTS "Build the tests, and the program that they run" ${PROJECT_IS_TOP_LEVEL})
option(MEETPASS_PYTHON "Build the Python package's extension, and the program" ${MEETPASS_TESTS})
option(MEETPASS_INSTALL "Add meetpass to what is installed" ${PROJECT_IS_TOP_LEVEL})
option(MEETPASS_WERROR "Treat warnings as errors" OFF)
if(MEETPASS_TESTS OR MEETPASS_PYTHON)
  set(MEETPASS_PROGRAM ON)
endif()

include(src/dependencies.cmake)
add_subdirectory(src)

if(MEETPASS_INSTALL)
  include(src/install.cmake)
endif()

if(MEETPASS_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
