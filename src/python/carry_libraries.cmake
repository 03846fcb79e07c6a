# Copies the shared libraries that the installed package needs into it, and makes it load those copies.
#
# Each copy gets a name of its own. Otherwise the loader would take it for the system's library of that name, or
# the reverse, in a process that uses both, as one does that imports ssl.
cmake_policy(VERSION 3.25)
find_program(patchelf patchelf REQUIRED)
find_program(dpkg_query dpkg-query)

function(patch file)
  execute_process(COMMAND ${patchelf} ${ARGN} ${file} COMMAND_ERROR_IS_FATAL ANY)
endfunction()

# A library's licence goes with it, where Debian's packages tell which it is.
function(carry_licence library folder)
  cmake_path(GET library FILENAME name)
  execute_process(COMMAND ${dpkg_query} --search */${name} OUTPUT_VARIABLE owner ERROR_QUIET)
  string(REGEX MATCH "^[^:]+" owner "${owner}")
  if(owner AND EXISTS /usr/share/doc/${owner}/copyright)
    file(COPY_FILE /usr/share/doc/${owner}/copyright ${folder}/${owner}.copyright)
  endif()
endfunction()

cmake_path(ABSOLUTE_PATH CMAKE_INSTALL_PREFIX OUTPUT_VARIABLE prefix)
set(package $ENV{DESTDIR}${prefix}/meetpass)
set(folder ${package}/lib)
# Those left out are the C and C++ runtimes, which every system has and a process must not have twice.
file(GET_RUNTIME_DEPENDENCIES EXECUTABLES ${package}/bin/meetpass MODULES ${package}/${extension}
     RESOLVED_DEPENDENCIES_VAR libraries
     PRE_EXCLUDE_REGEXES "^ld-" "^lib(c|m|dl|rt|pthread|gcc_s|stdc\\+\\+)\\.so" "^libmeetpass-")

file(MAKE_DIRECTORY ${folder})
set(renamings "")
set(copies "")
foreach(library IN LISTS libraries)
  cmake_path(GET library FILENAME name)
  string(REGEX REPLACE "^(lib)?(.+)" "libmeetpass-\\2" own_name ${name})
  file(COPY_FILE ${library} ${folder}/${own_name})
  file(CHMOD ${folder}/${own_name} PERMISSIONS OWNER_READ OWNER_WRITE GROUP_READ WORLD_READ)
  patch(${folder}/${own_name} --set-soname ${own_name})
  list(APPEND renamings --replace-needed ${name} ${own_name})
  list(APPEND copies ${folder}/${own_name})
  if(dpkg_query)
    carry_licence(${library} ${folder})
  endif()
endforeach()

if(copies)
  foreach(file IN ITEMS ${package}/bin/meetpass ${package}/${extension} ${copies})
    cmake_path(GET file PARENT_PATH place)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${place} OUTPUT_VARIABLE way)
    patch(${file} ${renamings})
    patch(${file} --set-rpath "$ORIGIN/${way}")
  endforeach()
endif()
