# All that is installed, and the Debian package of it.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# The library, for find_package(meetpass).
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/meetpass)
configure_package_config_file(src/api/meetpass-config.cmake.in package/meetpass-config.cmake
                              INSTALL_DESTINATION ${package_folder})
write_basic_package_version_file(package/meetpass-config-version.cmake VERSION ${meetpass_version}
                                 COMPATIBILITY AnyNewerVersion)
install(TARGETS meetpass_library EXPORT meetpass-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/meetpass TYPE INCLUDE)
install(EXPORT meetpass-targets NAMESPACE meetpass:: DESTINATION ${package_folder})
install(DIRECTORY ${PROJECT_BINARY_DIR}/package/ DESTINATION ${package_folder})

if(NOT MEETPASS_PROGRAM)
  return()
endif()

set(data_folder ${CMAKE_INSTALL_DATADIR}/meetpass)
install(TARGETS meetpass)
install(DIRECTORY instances models DESTINATION ${data_folder} PATTERN __pycache__ EXCLUDE)
install(FILES docs/instance.schema.json DESTINATION ${data_folder})
install(PROGRAMS scripts/install-peers scripts/study-parallel scripts/study-slurm DESTINATION ${data_folder})
install(DIRECTORY docs TYPE DOC)
install(FILES README.md TYPE DOC)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_STRIP_FILES ON)
  set(CPACK_PACKAGE_CONTACT "The meetpass project")
  set(CPACK_PACKAGE_DESCRIPTION "Finds and proves the best meets and overtakes for the trains on a line.")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS tzdata)
  # The solvers are for `compare`, and the rest is for linking the library.
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS
      "coinor-cbc, minizinc, libgecode-dev, libyaml-cpp-dev, libfmt-dev, libicu-dev, libcctz-dev, libzip-dev, libexpat1-dev")
  include(CPack)
endif()
