// Running the commands' steps inside another program, as the Python package does.
#pragma once

#include <atomic>
#include <map>
#include <string>
#include <vector>

#include "domain/timetable.hpp"
#include "io/read_log.hpp"

namespace meetpass::cli {

/// While it exists, it stands in for the terminal and for Ctrl-C in the steps that its thread takes. They
/// then print nothing, install no signal handler, and leave nothing behind in the process.
class Host {
 public:
  Host();
  Host(const Host&) = delete;
  Host& operator=(const Host&) = delete;
  ~Host();

  /// This thread's, or null.
  static Host* current();

  /// What would have gone to standard output.
  std::string printed;
  std::vector<std::string> warnings;
  /// Ends a search once it is set. It may be null.
  const std::atomic<bool>* stop = nullptr;
  /// Timetables that stand in for files, by the name that the arguments give them.
  std::map<std::string, domain::Listing> timetables;
  io::ReadLog read;

 private:
  Host* outer_;
};

}  // namespace meetpass::cli
