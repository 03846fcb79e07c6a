# libzip is loaded at run time, by the name that a linker would have recorded.
file(REAL_PATH ${ZIP_LIBRARY} zip_file)
string(REGEX MATCH "libzip\\.so\\.[0-9]+" zip_soname ${zip_file})
target_compile_definitions(meetpass_gtfs PRIVATE MEETPASS_ZIP_LIBRARY="${zip_soname}")
