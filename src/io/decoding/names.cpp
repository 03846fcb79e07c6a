#include "io/decoding/names.hpp"

#include <fmt/format.h>

#include "text/text.hpp"

namespace meetpass::io {

std::optional<int> Names::add(const std::string& name, int line) {
  const auto index = static_cast<int>(declared_.size());
  declared_.push_back(name);
  lines_.push_back(line);
  exact_.emplace(name, index);
  const auto [entry, is_new] = folded_.emplace(text::fold(name), index);
  return is_new ? std::nullopt : std::optional(entry->second);
}

void Names::declare(const std::string& name, const Value& where) {
  const std::optional<int> earlier = add(name, where.line());
  if (earlier && declared_[*earlier] == name) {
    where.fault(fmt::format("duplicate {} {}; it is also {}", kind_, in_quotes(name),
                            where.at_line(lines_[*earlier])));
  } else if (earlier) {
    where.fault(fmt::format("duplicate {}: {} and {} {} differ only in case, spaces or letter forms", kind_,
                            in_quotes(name), in_quotes(declared_[*earlier]),
                            where.at_line(lines_[*earlier])));
  }
}

std::optional<int> Names::find(const std::string& typed) const {
  if (const auto found = exact_.find(typed); found != exact_.end()) {
    return found->second;
  }
  const auto found = folded_.find(text::fold(typed));
  return found == folded_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<int> Names::resolve(const Value& reference) const {
  const std::optional<std::string> typed = reference.name();
  const std::optional<int> index = typed ? find(*typed) : std::nullopt;
  if (typed && !index) {
    reject(reference, *typed);
  }
  return index;
}

void Names::reject(const Value& reference, const std::string& typed) const {
  if (excused_) {
    return;
  }
  std::string hint = declared_.empty() ? "; the instance declares none" : "";
  if (reference.reading().faults.worth_a_suggestion()) {
    hint += text::suggestion(typed, declared_);
  }
  reference.fault(fmt::format("unknown {} {}{}", kind_, in_quotes(typed), hint));
}

}  // namespace meetpass::io
