// Zip archives, made in memory.
#pragma once

#include <string>
#include <utility>
#include <vector>

namespace meetpass::io {

/// Each file is a name and its bytes. The archive carries no time of its making. `effort` is how hard it is
/// compressed, from 1 to 9.
std::string zip_archive(const std::vector<std::pair<std::string, std::string>>& files, int effort = 9);

}  // namespace meetpass::io
