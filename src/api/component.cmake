# The library as others see it: meetpass::meetpass, from find_package(meetpass).
include(CMakePackageConfigHelpers)

configure_file(${CMAKE_CURRENT_LIST_DIR}/version.hpp.in generated/api/version.hpp @ONLY)

set_target_properties(meetpass_core PROPERTIES OUTPUT_NAME meetpass EXPORT_NAME meetpass)
target_compile_features(meetpass_core INTERFACE $<INSTALL_INTERFACE:cxx_std_17>)
foreach(library IN ITEMS Threads::Threads yaml-cpp fmt::fmt ICU::i18n ICU::uc ${CMAKE_DL_LIBS} ${GECODE_LIBRARIES})
  target_link_libraries(meetpass_core INTERFACE $<INSTALL_INTERFACE:$<LINK_ONLY:${library}>>)
endforeach()

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/meetpass)
configure_package_config_file(${CMAKE_CURRENT_LIST_DIR}/meetpass-config.cmake.in package/meetpass-config.cmake
                              INSTALL_DESTINATION ${package_folder})
write_basic_package_version_file(package/meetpass-config-version.cmake COMPATIBILITY AnyNewerVersion)

install(TARGETS meetpass_core EXPORT meetpass-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/meetpass TYPE INCLUDE)
install(EXPORT meetpass-targets NAMESPACE meetpass:: DESTINATION ${package_folder})
install(DIRECTORY ${PROJECT_BINARY_DIR}/package/ DESTINATION ${package_folder})
