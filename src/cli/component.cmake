set_source_files_properties(src/cli/main.cpp PROPERTIES COMPILE_DEFINITIONS MEETPASS_VERSION="${PROJECT_VERSION}")
