// Zip archives, made in memory.
#pragma once

#include <string>
#include <utility>
#include <vector>

namespace meetpass::io {

/// Each file is a name and its bytes. The archive carries no time of its making.
std::string zip_archive(const std::vector<std::pair<std::string, std::string>>& files);

}  // namespace meetpass::io
