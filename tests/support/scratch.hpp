// A temporary folder, and whole files in and out.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace meetpass::test {

/// The bytes of a file. Throws where it cannot be read.
std::string read_file(const std::string& path);
bool exists(const std::string& path);
/// `path`, taken from the checkout, in a form that holds in any working directory.
std::string absolute(const std::string& path);

/// A new, empty folder that is removed with all it holds.
class Scratch {
 public:
  Scratch();
  ~Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  [[nodiscard]] const std::string& folder() const { return folder_; }
  [[nodiscard]] std::string path(const std::string& name) const { return folder_ + "/" + name; }
  /// Writes a file, and any folders above it. Returns its path.
  std::string write(const std::string& name, std::string_view bytes) const;
  [[nodiscard]] std::string read(const std::string& name) const { return read_file(path(name)); }
  /// The names at the top of the folder, sorted.
  [[nodiscard]] std::vector<std::string> names() const;

 private:
  std::string folder_;
};

}  // namespace meetpass::test
