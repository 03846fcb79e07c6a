#include "cli/console.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <string>

#include "cli/host.hpp"
#include "meetpass/errors.hpp"
#include "text/text.hpp"

namespace meetpass::cli {

void print(std::string_view text) {
  if (Host* host = Host::current()) {
    host->printed += text;
    return;
  }
  const bool written =
      std::fwrite(text.data(), 1, text.size(), stdout) == text.size() && std::fflush(stdout) == 0;
  if (!written && errno != EPIPE) {
    throw InputError(fmt::format("cannot write to standard output: {}", std::strerror(errno)));
  }
}

void tell(std::string_view lines) {
  if (Host::current() != nullptr) {
    return;
  }
  const std::string text = text::harmless_lines(lines) + '\n';
  std::fputs(text.c_str(), stderr);
}

void warn(std::string_view text) {
  if (Host* host = Host::current()) {
    host->warnings.push_back(text::harmless_lines(text));
    return;
  }
  tell(fmt::format("warning: {}", text));
}

bool error_stream_is_terminal() {
  return isatty(STDERR_FILENO) != 0;
}

}  // namespace meetpass::cli
