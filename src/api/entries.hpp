// Reading an instance that a builder states, in C++ or in Python.
#pragma once

#include <vector>

#include "io/instance/instance_file.hpp"
#include "meetpass/builder.hpp"

namespace meetpass::api {

/// The entries go through the reader of files. Its errors and warnings cite an entry in place of a line, and
/// a file that they name is looked for in the working folder.
io::InstanceFile read_entries(const std::vector<detail::Entry>& entries, const io::ReadOptions& options);

}  // namespace meetpass::api
