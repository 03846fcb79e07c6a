include(GNUInstallDirs)
install(FILES docs/instance.schema.json DESTINATION ${CMAKE_INSTALL_DATADIR}/meetpass)
