#include "gtfs/names.hpp"

#include <fmt/format.h>

#include "text/text.hpp"

namespace meetpass::gtfs {

std::string NameGiver::give(const std::string& wanted) {
  std::string plain = text::harmless(wanted);
  for (std::size_t arrow = plain.find("->"); arrow != std::string::npos; arrow = plain.find("->")) {
    plain.replace(arrow, 2, "→");
  }
  std::string name = plain;
  for (int number = 2; text::fold(name).empty() || !taken_.insert(text::fold(name)).second; ++number) {
    name = fmt::format("{} ({})", plain, number);
  }
  return name;
}

std::string UniqueIds::give(const std::string& wanted) {
  std::string id = wanted;
  for (int number = 2; !taken_.insert(id).second; ++number) {
    id = fmt::format("{}#{}", wanted, number);
  }
  return id;
}

}  // namespace meetpass::gtfs
