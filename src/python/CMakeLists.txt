# Without MEETPASS_PYTHON only the sources are declared, and nothing is built.
meetpass_folder(python DEPENDS api cli io report search)
set(sources answers.cpp module.cpp)
if(NOT MEETPASS_PYTHON)
  add_custom_target(meetpass_python_sources SOURCES ${sources})
  return()
endif()

# The tests use the system's Python, for which Debian's pytest is installed, and not the first on the path.
if(MEETPASS_TESTS AND NOT DEFINED Python_EXECUTABLE AND EXISTS /usr/bin/python3)
  set(Python_EXECUTABLE /usr/bin/python3)
endif()
find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

# The extension is linked from the program's own objects. Only its entry point is exported, so that it shares
# no symbol with another extension. NO_EXTRAS leaves out link-time optimisation.
pybind11_add_module(meetpass_extension MODULE NO_EXTRAS ${sources})
target_link_libraries(meetpass_extension PRIVATE meetpass::python)
set_target_properties(meetpass_extension PROPERTIES OUTPUT_NAME _core)
target_link_options(meetpass_extension PRIVATE "$<$<PLATFORM_ID:Linux>:LINKER:--as-needed,--exclude-libs,ALL>")

set(meetpass_python_interpreter ${Python_EXECUTABLE} CACHE INTERNAL "The Python that the extension is built for")

# The package, as a wheel holds it: cmake --install BUILD --component python --prefix FOLDER
set(rule COMPONENT python EXCLUDE_FROM_ALL)
install(DIRECTORY meetpass DESTINATION . ${rule} PATTERN __pycache__ EXCLUDE)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/instances DESTINATION meetpass ${rule})
install(TARGETS meetpass_extension LIBRARY DESTINATION meetpass ${rule})
install(TARGETS meetpass RUNTIME DESTINATION meetpass/bin ${rule})
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  install(CODE "set(extension [[$<TARGET_FILE_NAME:meetpass_extension>]])" ${rule})
  install(SCRIPT carry_libraries.cmake ${rule})
endif()
