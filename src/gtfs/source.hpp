// A feed's files, in a folder or a zip archive.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>

struct zip;

namespace meetpass::gtfs {

class Source {
 public:
  /// Fills a buffer, and returns how many bytes it gave: 0 at the end.
  using Reader = std::function<std::size_t(char*, std::size_t)>;

  /// `encoding` is the code page of files that are not UTF-8, or empty.
  Source(std::string path, std::string encoding);

  /// None if the feed has no such file.
  [[nodiscard]] std::optional<Reader> open(const std::string& file) const;
  /// A file's name in messages.
  [[nodiscard]] std::string name_of(const std::string& file) const { return path_ + "/" + prefix_ + file; }
  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] const std::string& encoding() const { return encoding_; }

 private:
  std::string path_;
  std::string encoding_;
  std::shared_ptr<zip> archive_;
  /// The folder inside the archive that holds the feed.
  std::string prefix_;
};

}  // namespace meetpass::gtfs
