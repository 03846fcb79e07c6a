#include "cli/studies.hpp"

namespace meetpass::cli {
namespace {

int run_merge(const Arguments& arguments) {
  return show_findings(study::merge(arguments.operands()), study::Shard(), arguments);
}

Command describe_merge() {
  return {"merge",
          52,
          "Join the journals of a sharded sweep or comparison, and name the missing cases",
          {"JOURNAL..."},
          {{"json", "", "print the result as JSON"},
           {"output,o", "FILE", "write the result to FILE, of any kind that the study's own command writes",
            true}},
          {"meetpass merge shard-1.jsonl shard-2.jsonl --output study.csv --output study.svg"},
          run_merge};
}

const Registration merge_registration(describe_merge);

}  // namespace
}  // namespace meetpass::cli
