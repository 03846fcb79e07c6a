// Which files one piece of work has read, in a process that goes on to other work.
#pragma once

#include <string>
#include <vector>

namespace meetpass::io {

/// While it exists, the files that its thread reads are noted here, and `was_read` knows of no others.
class ReadLog {
 public:
  ReadLog();
  ReadLog(const ReadLog&) = delete;
  ReadLog& operator=(const ReadLog&) = delete;
  ~ReadLog();

  /// As they were opened.
  std::vector<std::string> paths;

 private:
  ReadLog* outer_;
};

}  // namespace meetpass::io
