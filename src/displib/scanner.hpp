// Reads JSON of a fixed form without building a tree, which would take many times the file's size.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "io/decoding/faults.hpp"

namespace meetpass::displib {

/// One place in a file's form. A form is an array of these, and its first is the whole file.
struct Slot {
  /// `open_object` is an object whose unknown keys are skipped. `anything` is skipped as a whole, unless it
  /// is a whole number up to `max`, however it is spelled.
  enum class Kind { object, open_object, list, number, text, anything };

  /// The index of the object or list that holds it.
  int parent = -1;
  /// Empty for the items of a list.
  std::string_view key;
  Kind kind = Kind::object;
  bool required = false;
  /// A number is a whole one from 0 to this.
  std::int64_t max = 0;
};

/// Takes the values that fit their slots, in the file's order.
class Scanner {
 public:
  /// A form has 64 slots at most. Messages cite `name`.
  Scanner(std::string_view text, std::string name, std::span<const Slot> form);
  Scanner(const Scanner&) = delete;
  Scanner& operator=(const Scanner&) = delete;
  virtual ~Scanner() = default;

 protected:
  /// Throws an InputError with every fault, if there is any.
  void scan();

  virtual void open(int slot) = 0;
  virtual void close(int slot) = 0;
  virtual void number(int slot, std::int64_t value) = 0;
  virtual void word(int slot, const std::string& value) = 0;
  /// An unknown key of an `open_object`.
  virtual void skip(const std::string& /*key*/) {}

  /// How far the text has been read.
  [[nodiscard]] std::size_t offset() const { return cursor_ - text_.data(); }
  /// The value at hand, as in `trains[3][17].start_lb`. Most files are one line, so a line says little.
  [[nodiscard]] std::string path() const;
  /// `FILE:LINE: PATH` of the value at hand.
  [[nodiscard]] std::string place();
  /// A fault of the value at hand.
  void fault(const std::string& cause) { fault_at(offset(), path(), cause); }
  void fault_at(std::size_t at, const std::string& where, const std::string& cause);
  /// Throws at once, with the faults so far.
  void give_up(const std::string& cause);

  io::Faults faults_;

 private:
  class Events;

  /// An object or a list that is being read.
  struct Level {
    int slot = 0;
    /// The slot of the value at hand. Negative if that is skipped.
    int child = -1;
    /// In a list, the index of the item at hand.
    std::int64_t item = -1;
    /// In an object, a bit for each slot whose key has come.
    std::uint64_t seen = 0;
  };

  int line_at(std::size_t at);

  std::string_view text_;
  std::string name_;
  std::span<const Slot> form_;
  const char* cursor_;
  std::vector<Level> levels_;
  std::size_t counted_ = 0;
  int line_ = 1;
};

}  // namespace meetpass::displib
