# What every folder is compiled with.
add_library(meetpass_settings INTERFACE)
target_include_directories(meetpass_settings INTERFACE . ../include ${PROJECT_BINARY_DIR}/generated)
target_compile_options(meetpass_settings INTERFACE -Wall -Wextra -Wshadow -Wno-missing-field-initializers
                                                   $<$<BOOL:${MEETPASS_WERROR}>:-Werror>)

# The library may be linked into a shared one. Without the flag, that would keep the compiler from inlining across
# functions, in case one were replaced at load time.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
add_compile_options($<$<CXX_COMPILER_ID:GNU,Clang>:-fno-semantic-interposition>)

# meetpass_folder(NAME [DEPENDS folder...] [LIBRARIES target...] [SOURCES file...])
#
# Declares a folder of src/ as the target meetpass_NAME. DEPENDS names every other folder whose headers it includes,
# which the test `layers` checks. LIBRARIES names what it uses from outside. A folder of headers has no SOURCES.
function(meetpass_folder name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "DEPENDS;LIBRARIES;SOURCES")
  set(target meetpass_${name})
  # CMake rejects an unknown name that has "::" in it, where it would pass a plain one on to the linker.
  list(TRANSFORM arg_DEPENDS PREPEND meetpass:: OUTPUT_VARIABLE folders)
  if(arg_SOURCES)
    add_library(${target} STATIC ${arg_SOURCES})
    target_link_libraries(${target} PUBLIC meetpass_settings ${folders} ${arg_LIBRARIES})
  else()
    add_library(${target} INTERFACE)
    target_link_libraries(${target} INTERFACE meetpass_settings ${folders} ${arg_LIBRARIES})
  endif()
  add_library(meetpass::${name} ALIAS ${target})
  set_target_properties(${target} PROPERTIES MEETPASS_DEPENDS "${arg_DEPENDS}")
endfunction()

# The library's folders, in any order but for api, which gathers the others and so comes last.
add_subdirectory(base)
add_subdirectory(text)
add_subdirectory(domain)
add_subdirectory(sun)
add_subdirectory(io)
add_subdirectory(verify)
add_subdirectory(model)
add_subdirectory(rules)
add_subdirectory(tables)
add_subdirectory(engine)
add_subdirectory(cp)
add_subdirectory(search)
add_subdirectory(api)

# The folders that only the program needs, in any order.
if(MEETPASS_PROGRAM)
  add_subdirectory(platform)
  add_subdirectory(milp)
  add_subdirectory(generate)
  add_subdirectory(gtfs)
  add_subdirectory(displib)
  add_subdirectory(analysis)
  add_subdirectory(replan)
  add_subdirectory(study)
  add_subdirectory(report)
  add_subdirectory(compare)
  add_subdirectory(cli)
  add_subdirectory(python)
endif()
