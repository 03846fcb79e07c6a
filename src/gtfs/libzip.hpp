// libzip, loaded on first use. It brings OpenSSL with it, which would double the time that every command
// takes to start.
#pragma once

#include <zip.h>

/// The library's function of this name.
#define MEETPASS_ZIP(name) reinterpret_cast<decltype(&(name))>(::meetpass::gtfs::libzip_function(#name))

namespace meetpass::gtfs {

/// Throws an InputError if the library is not installed.
void* libzip_function(const char* name);

}  // namespace meetpass::gtfs
