meetpass_folder(
  api
  DEPENDS domain io search text verify
  SOURCES
    builder.cpp
    entries.cpp
    meetpass.cpp)

configure_file(version.hpp.in ${PROJECT_BINARY_DIR}/generated/api/version.hpp @ONLY)

# The library as others see it, meetpass::meetpass: this folder and all that it reaches, in one archive.
add_library(meetpass_library STATIC)
add_library(meetpass::meetpass ALIAS meetpass_library)
set_target_properties(meetpass_library PROPERTIES OUTPUT_NAME meetpass EXPORT_NAME meetpass
                                                  ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_include_directories(meetpass_library INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_compile_features(meetpass_library INTERFACE cxx_std_17)
target_link_libraries(meetpass_library PRIVATE Threads::Threads yaml-cpp::yaml-cpp fmt::fmt ICU::i18n ICU::uc
                                               ${CCTZ_LIBRARY} ${ZIP_LIBRARY} ${EXPAT_LIBRARY} ${gecode_libraries})

set(reached "")
set(waiting api)
while(waiting)
  list(POP_FRONT waiting folder)
  if(NOT folder IN_LIST reached)
    list(APPEND reached ${folder})
    get_property(depends TARGET meetpass_${folder} PROPERTY MEETPASS_DEPENDS)
    list(APPEND waiting ${depends})
    get_property(type TARGET meetpass_${folder} PROPERTY TYPE)
    if(type STREQUAL "STATIC_LIBRARY")
      target_sources(meetpass_library PRIVATE $<TARGET_OBJECTS:meetpass_${folder}>)
    endif()
  endif()
endwhile()
