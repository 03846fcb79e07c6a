#include "gtfs/libzip.hpp"

#include <dlfcn.h>

#include "meetpass/errors.hpp"

namespace meetpass::gtfs {

void* libzip_function(const char* name) {
  static void* const library = dlopen(MEETPASS_ZIP_LIBRARY, RTLD_NOW);
  void* function = library == nullptr ? nullptr : dlsym(library, name);
  if (function == nullptr) {
    throw InputError("zip files need " MEETPASS_ZIP_LIBRARY ", which Debian has in the package libzip4");
  }
  return function;
}

}  // namespace meetpass::gtfs
