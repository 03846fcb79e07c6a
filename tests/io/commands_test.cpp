// The commands validate and init.
#include "io/support.hpp"

namespace meetpass::test {
namespace {

TEST_CASE("validate sums an instance up") {
  const Run text = run({"validate", "instances/badrud-ardakan-2.yaml"});
  CHECK(text.exit_code == 0);
  check_says(text.out, {"is valid", "16 (8 forward, 8 backward)"});
  // Eight passenger trains of weight 2 and 100 minutes, and eight freight trains of 175.
  check_says(run({"validate", "instances/badrud-ardakan-2.yaml", "--json"}).out, {"\"bound\": 3000"});
}

TEST_CASE("validate exits 2 on bad input, and takes --encoding") {
  const Scratch scratch;
  const std::string path = scratch.write("x.yaml", "trains: []\nstations: [{name: A}, {name: \xde\xe3}]");
  const Run refused = run({"validate", path, "--json"});
  CHECK(refused.exit_code == 2);
  CHECK(refused.out.empty());
  check_says(refused.err, {"x.yaml:2: ", "--encoding"});
  check_says(run({"validate", path, "--encoding", "windows-1256"}).out, {"قم"});
}

TEST_CASE("init writes an instance whose commented keys work too, and replaces no file unasked") {
  const Scratch scratch;
  const std::string path = scratch.path("line.yaml");
  CHECK(run({"init", path}).exit_code == 0);
  const std::string text = read_file(path);
  CHECK(run({"init"}).out == text);
  CHECK(io::parse_instance(text).trains.size() == 3);
  const std::string full =
      replaced(replaced(replaced(text, "#   -", "  -"), "# clos", "clos"), "# pray", "pray");
  CHECK(io::parse_instance(full).prayers.size() == 1);
  scratch.write("line.yaml", "mine");
  CHECK(run({"init", "--output", path}).exit_code == 2);
  CHECK(read_file(path) == "mine");
  CHECK(run({"init", path, "--force"}).exit_code == 0);
  CHECK(read_file(path) == text);
}

}  // namespace
}  // namespace meetpass::test
