#include "cli/host.hpp"

#include <utility>

namespace meetpass::cli {
namespace {

thread_local Host* current_host = nullptr;

}  // namespace

Host::Host() : outer_(std::exchange(current_host, this)) {}

Host::~Host() {
  current_host = outer_;
}

Host* Host::current() {
  return current_host;
}

}  // namespace meetpass::cli
