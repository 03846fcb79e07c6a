// The two kinds of error that the library throws.
#pragma once

#include <stdexcept>

namespace meetpass {

/// Bad input or usage, or a file that cannot be read or written. The program exits 2.
/// The message has one line for each fault, as `FILE:LINE: cause` where there is a place.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A fault of the program's own, such as a timetable that fails the verifier. The program exits 4.
class InternalError : public std::logic_error {
 public:
  using std::logic_error::logic_error;
};

}  // namespace meetpass
