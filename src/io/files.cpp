#include "io/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <climits>
#include <cstdio>
#include <cstring>
#include <mutex>
#include <set>
#include <utility>

#include "io/read_log.hpp"
#include "meetpass/errors.hpp"
#include "text/text.hpp"

namespace meetpass::io {
namespace {

using FileStatus = struct stat;

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (number_ >= 0) {
      ::close(number_);
    }
  }
  [[nodiscard]] int get() const { return number_; }

 private:
  int number_;
};

class FilesRead {
 public:
  void add(const FileStatus& file) {
    const std::lock_guard lock(mutex_);
    files_.emplace(file.st_dev, file.st_ino);
  }
  bool contains(const FileStatus& file) {
    const std::lock_guard lock(mutex_);
    return files_.contains({file.st_dev, file.st_ino});
  }

 private:
  std::mutex mutex_;
  std::set<std::pair<dev_t, ino_t>> files_;
};

FilesRead& files_read() {
  static FilesRead files;
  return files;
}

thread_local ReadLog* open_log = nullptr;

[[noreturn]] void cannot(const char* verb, const std::string& path, int error) {
  throw InputError(fmt::format("{}: cannot {}: {}", text::harmless(path), verb, std::strerror(error)));
}

std::string folder_prefix(const std::string& path) {
  return path.substr(0, path.rfind('/') + 1);
}

// Replacing a link itself would leave the file that it names out of date.
std::string behind_links(const std::string& path) {
  constexpr int most_links = 40;
  std::string place = path;
  for (int links = 0; links < most_links; ++links) {
    std::array<char, PATH_MAX> buffer{};
    const ssize_t length = ::readlink(place.c_str(), buffer.data(), buffer.size());
    if (length <= 0) {
      return place;
    }
    place = buffer[0] == '/' ? "" : folder_prefix(place);
    place.append(buffer.data(), length);
  }
  cannot("write", path, ELOOP);
}

// False where the path does not exist yet.
bool writable_status(const std::string& path, FileStatus& status) {
  if (path.empty()) {
    throw InputError("the name of the output file is empty");
  }
  if (::stat(path.c_str(), &status) != 0) {
    if (errno != ENOENT) {
      cannot("write", path, errno);
    }
    return false;
  }
  if (S_ISDIR(status.st_mode)) {
    cannot("write", path, EISDIR);
  }
  if (::access(path.c_str(), W_OK) != 0) {
    cannot("write", path, errno);
  }
  return true;
}

// A new file beside the target, since a rename is atomic only within one file system.
int create_temporary(const std::string& path, const std::string& target, std::string& partial) {
  static std::atomic<int> created{0};
  for (;;) {
    partial = fmt::format("{}.meetpass-{}-{}.tmp", folder_prefix(target), ::getpid(), created++);
    const int number = ::open(partial.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (number >= 0) {
      return number;
    }
    if (errno != EEXIST) {
      cannot("write", path, errno);
    }
  }
}

bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) {
      return false;
    }
    bytes.remove_prefix(written < 0 ? 0 : written);
  }
  return true;
}

bool is_standard_output(const FileStatus& file) {
  FileStatus output{};
  return ::fstat(STDOUT_FILENO, &output) == 0 && output.st_dev == file.st_dev && output.st_ino == file.st_ino;
}

std::string_view last_component(std::string_view path) {
  return path.substr(path.rfind('/') + 1);
}

}  // namespace

ReadLog::ReadLog() : outer_(std::exchange(open_log, this)) {}

ReadLog::~ReadLog() {
  open_log = outer_;
}

std::string read_bytes(const std::string& path, std::size_t max_bytes) {
  const Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  FileStatus status{};
  if (file.get() < 0 || ::fstat(file.get(), &status) != 0) {
    cannot("read", path, errno);
  }
  if (open_log != nullptr) {
    open_log->paths.push_back(path);
  } else {
    files_read().add(status);
  }
  std::string bytes;
  if (static_cast<std::size_t>(status.st_size) <= max_bytes) {
    bytes.reserve(status.st_size);
    std::array<char, 1 << 14> buffer{};
    // A pipe or a device tells no size beforehand.
    while (bytes.size() <= max_bytes) {
      const ssize_t length = ::read(file.get(), buffer.data(), buffer.size());
      if (length == 0) {
        return bytes;
      }
      if (length < 0 && errno != EINTR) {
        cannot("read", path, errno);
      }
      bytes.append(buffer.data(), length < 0 ? 0 : length);
    }
  }
  throw InputError(
      fmt::format("{}: the file is too large; the limit is {} MB", text::harmless(path), max_bytes >> 20));
}

std::string read_text(const std::string& path, const ReadOptions& options, std::size_t max_bytes) {
  return decode(read_bytes(path, max_bytes), path, options);
}

void check_output_path(const std::string& path) {
  FileStatus status{};
  if (!writable_status(path, status) || S_ISREG(status.st_mode)) {
    std::string partial;
    const Descriptor file(create_temporary(path, behind_links(path), partial));
    ::unlink(partial.c_str());
  }
}

void write_atomically(const std::string& path, std::string_view bytes) {
  FileStatus status{};
  const bool exists = writable_status(path, status);
  if (exists && is_standard_output(status)) {
    // Replacing the file behind /dev/stdout would lose what it already holds. Its reader may have left.
    if (!write_all(STDOUT_FILENO, bytes) && errno != EPIPE) {
      cannot("write", path, errno);
    }
    return;
  }
  if (exists && !S_ISREG(status.st_mode)) {
    // A pipe or a device is written to, never replaced.
    const Descriptor stream(::open(path.c_str(), O_WRONLY | O_CLOEXEC));
    if (stream.get() < 0 || !write_all(stream.get(), bytes)) {
      cannot("write", path, errno);
    }
    return;
  }
  const std::string target = behind_links(path);
  std::string partial;
  const Descriptor file(create_temporary(path, target, partial));
  if (exists) {
    // Some file systems have no permissions to keep, so a failure here is no fault.
    ::fchmod(file.get(), status.st_mode & 0777);
  }
  if (!write_all(file.get(), bytes) || ::fsync(file.get()) != 0 ||
      std::rename(partial.c_str(), target.c_str()) != 0) {
    const int error = errno;
    ::unlink(partial.c_str());
    cannot("write", path, error);
  }
}

bool same_file(const std::string& one, const std::string& other) {
  FileStatus a{};
  FileStatus b{};
  return ::stat(one.c_str(), &a) == 0 && ::stat(other.c_str(), &b) == 0 && a.st_dev == b.st_dev &&
         a.st_ino == b.st_ino;
}

bool was_read(const std::string& path) {
  if (open_log != nullptr) {
    return std::ranges::any_of(open_log->paths,
                               [&](const std::string& read) { return same_file(path, read); });
  }
  FileStatus status{};
  return ::stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode) && files_read().contains(status);
}

std::string file_ending(std::string_view path) {
  const std::string_view name = last_component(path);
  const std::size_t dot = name.rfind('.');
  return dot == std::string_view::npos ? "" : text::fold(name.substr(dot));
}

std::string file_stem(std::string_view path) {
  const std::string_view name = last_component(path);
  return std::string(name.substr(0, name.rfind('.')));
}

}  // namespace meetpass::io
