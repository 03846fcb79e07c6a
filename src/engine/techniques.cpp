#include "engine/techniques.hpp"

#include <algorithm>
#include <array>
#include <string_view>

#include "meetpass/errors.hpp"

namespace meetpass::engine {
namespace {

using NamedTechnique = std::pair<std::string_view, bool Techniques::*>;

constexpr std::array named_techniques{
    NamedTechnique{"lookahead", &Techniques::lookahead},
    NamedTechnique{"suffix-bounds", &Techniques::suffix_bounds},
    NamedTechnique{"symmetry", &Techniques::symmetry},
    NamedTechnique{"additive-bound", &Techniques::additive_bound},
    NamedTechnique{"lazy-resources", &Techniques::lazy_resources},
    NamedTechnique{"root-resources", &Techniques::root_resources},
    NamedTechnique{"local-search", &Techniques::local_search},
    NamedTechnique{"ripples", &Techniques::ripples},
    NamedTechnique{"merging", &Techniques::merging},
    NamedTechnique{"crossings", &Techniques::crossings},
    NamedTechnique{"ceilings", &Techniques::ceilings},
};

}  // namespace

Techniques Techniques::without(const std::vector<std::string>& names) {
  Techniques techniques;
  for (const std::string& name : names) {
    const auto* found =
        std::find_if(named_techniques.begin(), named_techniques.end(),
                     [&](const NamedTechnique& technique) { return technique.first == name; });
    if (found == named_techniques.end()) {
      throw InputError("there is no technique '" + name + "'; there are " + Techniques::names());
    }
    techniques.*found->second = false;
  }
  return techniques;
}

std::string Techniques::names() {
  std::string text;
  for (const NamedTechnique& technique : named_techniques) {
    text += (text.empty() ? "" : ", ") + std::string(technique.first);
  }
  return text;
}

}  // namespace meetpass::engine
