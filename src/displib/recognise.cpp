#include <nlohmann/json.hpp>

#include "displib/files.hpp"

namespace meetpass::displib {
namespace {

/// Stops at the first sign either way, so a problem with a fault further on is still read as a problem.
struct FirstSigns {
  bool is_problem = false;
  int depth = 0;
  std::string top_key;

  bool start_array(std::size_t /*size*/) {
    // In an instance, a train is an object and the objective is a word.
    is_problem = (depth == 2 && top_key == "trains") || (depth == 1 && top_key == "objective");
    return !is_problem && depth++ > 0;
  }
  bool start_object(std::size_t /*size*/) { return ++depth > 0; }
  bool end_array() { return --depth > 0; }
  bool end_object() { return --depth > 0; }
  bool key(const std::string& typed) {
    if (depth == 1) {
      top_key = typed;
    }
    return top_key != "stations";
  }

  static bool null() { return true; }
  static bool boolean(bool /*value*/) { return true; }
  static bool number_integer(std::int64_t /*value*/) { return true; }
  static bool number_unsigned(std::uint64_t /*value*/) { return true; }
  static bool number_float(double /*value*/, const std::string& /*spelling*/) { return true; }
  static bool string(const std::string& /*value*/) { return true; }
  static bool binary(const nlohmann::json::binary_t& /*value*/) { return false; }
  static bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                          const std::exception& /*error*/) {
    return false;
  }
};

}  // namespace

bool is_problem(std::string_view text) {
  FirstSigns signs;
  nlohmann::json::sax_parse(text, &signs, nlohmann::json::input_format_t::json, /*strict=*/false,
                            /*ignore_comments=*/true);
  return signs.is_problem;
}

}  // namespace meetpass::displib
