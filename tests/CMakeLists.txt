# Each folder with *_test.cpp files is one doctest program and one ctest test. Tests are compiled without optimisation,
# which halves their build time; the code under test keeps its own flags.
find_package(doctest REQUIRED)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC .)
target_compile_options(test_support PUBLIC -O0)
target_compile_definitions(test_support PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
target_link_libraries(test_support PUBLIC meetpass_core doctest::doctest)

file(GLOB suites CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *)
foreach(suite IN LISTS suites)
  file(GLOB sources CONFIGURE_DEPENDS ${suite}/*_test.cpp)
  if(sources)
    add_executable(test_${suite} ${sources})
    target_link_libraries(test_${suite} PRIVATE test_support)
    add_test(NAME ${suite} COMMAND test_${suite} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_tests_properties(${suite} PROPERTIES ENVIRONMENT MEETPASS_PROGRAM=$<TARGET_FILE:meetpass>)
  endif()
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${suite}/suite.cmake)
    include(${suite}/suite.cmake)
  endif()
endforeach()
