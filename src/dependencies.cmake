# What meetpass uses from outside. Where a parent project already has one of these targets, that one is used.
find_package(Threads REQUIRED)
find_package(Boost REQUIRED)
find_package(ICU REQUIRED COMPONENTS uc i18n)
if(NOT TARGET fmt::fmt)
  find_package(fmt REQUIRED)
endif()
if(NOT TARGET nlohmann_json::nlohmann_json)
  find_package(nlohmann_json REQUIRED)
endif()

if(NOT TARGET yaml-cpp::yaml-cpp AND NOT TARGET yaml-cpp)
  find_package(yaml-cpp REQUIRED)
endif()
# Before 0.8, yaml-cpp's target had no namespace.
if(NOT TARGET yaml-cpp::yaml-cpp)
  add_library(yaml-cpp::yaml-cpp INTERFACE IMPORTED)
  target_link_libraries(yaml-cpp::yaml-cpp INTERFACE yaml-cpp)
endif()

# Debian ships no CMake or pkg-config file for Gecode.
find_path(GECODE_INCLUDE_DIR gecode/kernel.hh REQUIRED)
set(gecode_libraries "")
foreach(part IN ITEMS search int kernel support)
  find_library(GECODE_${part}_LIBRARY gecode${part} REQUIRED)
  list(APPEND gecode_libraries ${GECODE_${part}_LIBRARY})
endforeach()
add_library(meetpass_gecode INTERFACE IMPORTED)
target_include_directories(meetpass_gecode INTERFACE ${GECODE_INCLUDE_DIR})
target_link_libraries(meetpass_gecode INTERFACE ${gecode_libraries} Threads::Threads)

# Nor for CCTZ.
find_path(CCTZ_INCLUDE_DIR cctz/time_zone.h REQUIRED)
find_library(CCTZ_LIBRARY cctz REQUIRED)
add_library(meetpass_cctz INTERFACE IMPORTED)
target_include_directories(meetpass_cctz INTERFACE ${CCTZ_INCLUDE_DIR})
target_link_libraries(meetpass_cctz INTERFACE ${CCTZ_LIBRARY})

# libzip's own CMake package fails unless its command-line tools are installed too.
find_path(ZIP_INCLUDE_DIR zip.h REQUIRED)
find_library(ZIP_LIBRARY zip REQUIRED)
add_library(meetpass_zip INTERFACE IMPORTED)
target_include_directories(meetpass_zip INTERFACE ${ZIP_INCLUDE_DIR})
target_link_libraries(meetpass_zip INTERFACE ${ZIP_LIBRARY})

# A workbook is a zip archive of XML files.
find_path(EXPAT_INCLUDE_DIR expat.h REQUIRED)
find_library(EXPAT_LIBRARY expat REQUIRED)
add_library(meetpass_expat INTERFACE IMPORTED)
target_include_directories(meetpass_expat INTERFACE ${EXPAT_INCLUDE_DIR})
target_link_libraries(meetpass_expat INTERFACE ${EXPAT_LIBRARY})

if(MEETPASS_PROGRAM)
  # Each shared library adds to the time that the program takes to start, so this one is static where it can be.
  find_library(MEETPASS_STATIC_BOOST libboost_program_options.a)
  if(MEETPASS_STATIC_BOOST AND NOT DEFINED Boost_USE_STATIC_LIBS)
    set(Boost_USE_STATIC_LIBS ON)
  endif()
  find_package(Boost REQUIRED COMPONENTS program_options)
endif()
