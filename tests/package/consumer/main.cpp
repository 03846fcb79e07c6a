// An outside project's program: it solves the instance that it is given.
#include <cstdio>
#include <meetpass/builder.hpp>
#include <meetpass/meetpass.hpp>

int main(int argc, char** argv) {
  if (argc != 2) {
    return 2;
  }
  const meetpass::Result result = meetpass::Instance::from_file(argv[1]).solve();
  std::printf("%lld\n", static_cast<long long>(result.objective.value_or(-1)));
  return result.status == meetpass::Status::optimal ? 0 : 1;
}
