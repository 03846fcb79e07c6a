// The program on DISPLIB problems.
#include <doctest/doctest.h>

#include "displib/files.hpp"
#include "support/program.hpp"

namespace meetpass::displib {
namespace {

/// A folder with a problem whose optimum is 4, a solution, an invalid one, and a problem that has none.
struct Desk {
  Desk() {
    scratch.write("meet", test::read_file("tests/displib/files/meet.json"));
    Solution solution = read_solution("tests/displib/files/meet-solution.json").solution;
    scratch.write("good.json", solution_text(solution));
    solution.events[4].time = 15;
    scratch.write("bad.json", solution_text(solution));
    const std::string stays = R"([{"resources": [{"resource": "r"}], "successors": []}])";
    scratch.write("stuck", R"({"objective": [], "trains": [)" + stays + "," + stays + "]}");
  }

  /// Checks the exit code, and that each part is in the output or among the errors.
  void expect(const std::vector<std::string>& words, int exit_code,
              const std::vector<std::string>& parts) const {
    const test::Run run = test::run(words, {scratch.folder()});
    INFO(words.front(), " ", words.back(), "\n", run.out, run.err);
    CHECK(run.exit_code == exit_code);
    for (const std::string& part : parts) {
      CAPTURE(part);
      CHECK(test::contains(run.out + run.err, part));
    }
  }

  test::Scratch scratch;
};

TEST_CASE_FIXTURE(Desk, "solve prints the usual result, and writes a plain solution file and charts") {
  expect({"solve", "meet", "--json", "-o", "s.json", "-o", "s.svg", "-o", "s.html", "--trace", "t.csv"}, 0,
         {R"("status": "optimal")", R"("objective": 4,)", R"("bound": 4,)", R"("events": [)"});
  const SolutionFile file = read_solution(scratch.path("s.json"));
  CHECK(!file.is_result);
  CHECK(file.solution.objective_value == 4);
  expect({"verify", "meet", "s.json"}, 0, {"The solution is valid. Cost 4."});
  CHECK(test::contains(scratch.read("s.svg"), "Cost 4, proven best"));
  CHECK(test::contains(scratch.read("s.html"), "Cost 4, proven best"));
  CHECK(scratch.read("t.csv").ends_with(",4,4\n"));
  expect({"check", "meet", "--json"}, 0, {R"("status": "feasible")"});
}

TEST_CASE_FIXTURE(Desk, "without a solution, an earlier file stays") {
  const std::string before = scratch.read("good.json");
  for (const char* command : {"solve", "check"}) {
    expect({command, "stuck", "--json", "-o", "good.json"}, 1,
           {R"("status": "infeasible")", "left as it was"});
  }
  CHECK(scratch.read("good.json") == before);
}

TEST_CASE_FIXTURE(Desk,
                  "a search goes on from a valid start, which it may replace, and warns of an invalid one") {
  expect({"solve", "meet", "--start", "good.json", "-o", "good.json", "--time-limit", "0", "--json"}, 0,
         {R"("objective": 4,)"});
  expect({"solve", "meet", "--start", "bad.json"}, 0,
         {"bad.json is not valid", "Its one fault: event 4", "optimal"});
}

TEST_CASE_FIXTURE(Desk, "verify names each broken rule, and only warns of a wrong value") {
  expect({"verify", "meet", "bad.json", "--json"}, 1, {R"("rule": "release")", R"("trains": ["0", "1"])"});
  Solution solution = read_solution(scratch.path("good.json")).solution;
  solution.objective_value = 3;
  scratch.write("cheap.json", solution_text(solution));
  expect({"verify", "meet", "cheap.json"}, 0, {"Cost 4.", "states an objective_value of 3, but costs 4"});
  scratch.write("result.json", test::run({"solve", scratch.path("meet"), "--json"}).out);
  expect({"verify", "meet", "result.json"}, 0, {"Cost 4.", "this is a result"});
}

TEST_CASE_FIXTURE(Desk, "draw marks violations, and writes a solution file only of a valid solution") {
  expect({"draw", "meet", "bad.json", "--against", "good.json", "-o", "bad.svg"}, 0, {"bad.json is invalid"});
  CHECK(test::contains(scratch.read("bad.svg"), R"(class="violation")"));
  CHECK(test::contains(scratch.read("bad.svg"), "In grey, good: Cost 4, valid"));
  expect({"draw", "meet", "bad.json", "-o", "copy.json"}, 1, {"copy.json: not written"});
  expect({"draw", "meet", "good.json", "-o", "copy.json"}, 0, {});
  CHECK(scratch.read("copy.json") == scratch.read("good.json"));
}

TEST_CASE_FIXTURE(Desk, "what does not apply to a problem is refused") {
  expect({"solve", "meet", "--keep", "good.json"}, 2, {"--keep does not apply to a DISPLIB problem"});
  expect({"check", "meet", "--search", "plain"}, 2, {"--search does not apply"});
  expect({"solve", "meet", "-o", "s.csv"}, 2, {"must be .json, .svg or .html"});
  expect({"draw", "meet", "good.json", "-o", "good.json"}, 2, {"this is an input"});
  expect({"compare", "meet", "--formulation", "tight"}, 2, {"--formulation does not apply"});
  expect({"compare", "meet", "--engine", "cp,cp-plain,cbc"}, 0, {"optimal", "refused"});
  for (const char* command : {"explain", "windows", "prayers"}) {
    expect({command, "meet"}, 2, {"meet: this is a DISPLIB problem, which only solve"});
  }
}

TEST_CASE_FIXTURE(Desk, "a problem may come through a pipe, and be larger than an instance may") {
  const std::string padding(io::max_file_bytes, ' ');
  scratch.write("large", scratch.read("meet") + padding);
  const test::Run run =
      test::Process({"sh", "-c", R"(cat large | "$0" validate /dev/stdin --json)", test::program()},
                    {scratch.folder()})
          .wait();
  CHECK(test::contains(run.out, R"("operations": 10)"));
  scratch.write("large", "stations: []" + padding);
  expect({"validate", "large"}, 2, {"too large; the limit is 16 MB"});
}

}  // namespace
}  // namespace meetpass::displib
