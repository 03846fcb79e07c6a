// The command, with scripts standing in for solvers that misbehave.
#include <doctest/doctest.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>

#include "support/program.hpp"

namespace meetpass::compare {
namespace {

/// Two opposing trains on one block, each 10 minutes at best, and a `highs` that runs the given shell
/// commands.
class FakeHighs {
 public:
  explicit FakeHighs(const std::string& commands, const std::string& program = "highs") {
    scratch.write("pair.yaml", R"(
stations: [{name: A}, {name: B}]
trains:
  - {id: up, from: A, to: B, depart: [0, 30], run: [10, 20]}
  - {id: down, from: B, to: A, depart: [0, 30], run: [10, 20]}
)");
    chmod(scratch.write("bin/" + program, "#!/bin/sh\n" + commands + "\n").c_str(), 0700);
    scratch.write("tmp/keep", "");
  }

  [[nodiscard]] std::vector<std::string> words(const std::vector<std::string>& flags) const {
    std::vector<std::string> all{test::program(), "compare", "pair.yaml", "--no-root-bound"};
    all.insert(all.end(), flags.begin(), flags.end());
    return all;
  }
  [[nodiscard]] test::RunOptions options() const {
    return {scratch.folder(),
            {"PATH=" + scratch.path("bin") + ":/usr/bin:/bin", "MEETPASS_PEERS=" + scratch.path("none"),
             "TMPDIR=" + scratch.path("tmp")}};
  }
  [[nodiscard]] test::Run race(const std::vector<std::string>& flags = {"--engine", "highs,cbc",
                                                                        "--json"}) const {
    return test::Process(words(flags), options()).wait();
  }

  test::Scratch scratch;
};

std::string answering(const std::string& status, const std::string& objective, const std::string& values) {
  return "printf 'Model status\\n" + status + "\\n\\n# Primal solution values\\n" +
         (values.empty() ? "None" : "Feasible\\nObjective " + objective + "\\n" + values) +
         "\\n' > solution.sol";
}

const char* const cbc_optimal =
    R"("engine": "cbc", "formulation": "tight", "status": "optimal", "objective": 20)";

TEST_CASE("a crash, a failure, a garbled file or a wrong timetable spoils only its own row") {
  for (const auto& [commands, note] : std::initializer_list<std::pair<std::string, std::string>>{
           {"kill -SEGV $$", "it crashed"},
           {"echo no licence >&2; exit 7", "code 7: no licence"},
           {"echo '\\377 rubbish' > solution.sol", "no known status"},
           {"true", "no known status"},
           {answering("Optimal", "20", "X_1_1 ten"), "no number"},
           {answering("Optimal", "20", "X_1_1 10\\nX_2_1 10\\nwho_knows 1"), "no whole times"}}) {
    const test::Run run = FakeHighs(commands).race();
    CAPTURE(run.out);
    CHECK(run.exit_code == 0);
    CHECK(test::contains(run.out, R"("engine": "highs", "formulation": "tight", "status": "error")"));
    CHECK(test::contains(run.out, note));
    CHECK(test::contains(run.out, cbc_optimal));
  }
}

TEST_CASE("a solver that hangs is ended") {
  const test::Run run = FakeHighs("trap '' TERM; sleep 600").race({"--engine", "highs", "--time-limit", "0"});
  CHECK(run.exit_code == 0);
  CHECK(test::contains(run.out, "far past the time limit"));
}

TEST_CASE("HiGHS gets the gaps for whole costs, and searches in parallel where it has threads") {
  const FakeHighs fake("cp solver.set ../../settings");
  for (const std::string threads : {"1", "2"}) {
    CHECK(fake.race({"--engine", "highs", "--threads", threads}).exit_code == 0);
    const std::string settings = fake.scratch.read("settings");
    CHECK(test::contains(settings, "mip_rel_gap = 0\nmip_abs_gap = 0.99\n"));
    CHECK(test::contains(settings, "threads = " + threads));
    CHECK(test::contains(settings, "parallel = on") == (threads == "2"));
  }
}

TEST_CASE("a false proof is a contradiction") {
  const test::Run infeasible = FakeHighs(answering("Infeasible", "", "")).race();
  CHECK(infeasible.exit_code == 4);
  CHECK(test::contains(infeasible.err, "highs tight claims that there is no timetable"));
  const test::Run dearer = FakeHighs(answering("Optimal", "25", "X_1_1 15\\nY_2_1 15\\nX_2_1 25")).race();
  CHECK(dearer.exit_code == 4);
  CHECK(test::contains(dearer.err, "no timetable costs less than 25"));
}

TEST_CASE("a timetable is costed again, and a time-out proves nothing") {
  const test::Run dearer = FakeHighs(answering("Optimal", "20", "X_1_1 15\\nY_2_1 15\\nX_2_1 25")).race();
  CHECK(test::contains(dearer.out, R"("status": "feasible", "objective": 25, "bound": 20)"));
  const test::Run late =
      FakeHighs("sleep 0.2; echo 'Integer infeasible - objective value 0' > solution.sol", "cbc")
          .race({"--engine", "cbc", "--time-limit", "0.1", "--json"});
  CHECK(late.exit_code == 0);
  CHECK(test::contains(late.out, R"("status": "unknown")"));
}

TEST_CASE("Ctrl-C keeps the finished rows, and leaves no process and no file") {
  const FakeHighs fake("sleep 600 & echo $! > ../../id.part; mv ../../id.part ../../id; wait");
  test::Process process(fake.words({"--engine", "cbc,highs", "--json"}), fake.options());
  for (int tries = 0; tries < 6000 && !test::exists(fake.scratch.path("id")); ++tries) {
    usleep(10'000);
  }
  process.send(SIGINT);
  const test::Run run = process.wait();
  CHECK(run.exit_code == 3);
  CHECK(test::contains(run.out, cbc_optimal));
  // Nobody may have collected the ended sleeper yet, but then it has no program.
  const std::string sleeper = "/proc/" + std::to_string(std::stoi(fake.scratch.read("id"))) + "/exe";
  for (int tries = 0; tries < 500 && test::exists(sleeper); ++tries) {
    usleep(10'000);
  }
  CHECK_FALSE(test::exists(sleeper));
  CHECK(test::Process({"ls", fake.scratch.path("tmp")}).wait().out == "keep\n");
}

TEST_CASE("each search of this program runs, for the optimum and for feasibility") {
  const FakeHighs fake("true");
  const test::Run best = fake.race({"--engine", "cp,cp-intervals,cp-plain", "--json"});
  const test::Run any = fake.race({"--engine", "cp,cp-intervals,cp-plain", "--json", "--feasibility"});
  for (const std::string engine : {"cp", "cp-intervals", "cp-plain"}) {
    const std::string row = '"' + engine + R"(", "formulation": "intervals", "status": )";
    CHECK(test::contains(best.out, row + R"("optimal", "objective": 20)"));
    CHECK(test::contains(any.out, row + R"("feasible")"));
  }
}

TEST_CASE("a missing engine is reported with the command that installs it") {
  const test::Run run = FakeHighs("true").race({"--engine", "cp-sat"});
  CHECK(run.exit_code == 2);
  CHECK(test::contains(run.err, "install-peers"));
}

TEST_CASE("merged shards give every row, in every kind of file") {
  const FakeHighs fake("true");
  for (const char* shard : {"1", "2"}) {
    CHECK(fake.race({"--engine", "cbc", "--formulation", "paper,tight,time-indexed", "--shard",
                     std::string(shard) + "/2", "--journal", std::string(shard) + ".jsonl"})
              .exit_code == 0);
  }
  CHECK(test::run({"merge", "1.jsonl"}, fake.options()).exit_code == 3);
  const test::Run merged =
      test::run({"merge", "1.jsonl", "2.jsonl", "-o", "a.csv", "-o", "a.md", "-o", "a.svg", "-o", "a.json"},
                fake.options());
  CHECK(merged.exit_code == 0);
  for (const std::string formulation : {"paper", "tight", "time-indexed"}) {
    CHECK(test::contains(fake.scratch.read("a.csv"), "pair,cbc," + formulation + ",optimal,20,20,0,0,"));
    CHECK(
        test::contains(fake.scratch.read("a.md"), "| pair | cbc " + formulation + " | optimal | 20 | 20 |"));
    CHECK(test::contains(fake.scratch.read("a.svg"), "cbc " + formulation + " (1 of 1)"));
  }
  CHECK(test::contains(fake.scratch.read("a.json"), cbc_optimal));
}

}  // namespace
}  // namespace meetpass::compare
