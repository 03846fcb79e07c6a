#include "io/archive.hpp"

#include <zip.h>

#include <memory>

#include "meetpass/errors.hpp"

namespace meetpass::io {

std::string zip_archive(const std::vector<std::pair<std::string, std::string>>& files, int effort) {
  const auto expect = [](bool worked) {
    if (!worked) {
      throw InternalError("libzip could not make an archive in memory");
    }
  };
  const std::unique_ptr<zip_source_t, void (*)(zip_source_t*)> memory(
      zip_source_buffer_create(nullptr, 0, 0, nullptr), zip_source_free);
  expect(memory != nullptr);
  std::unique_ptr<zip_t, void (*)(zip_t*)> archive(zip_open_from_source(memory.get(), ZIP_TRUNCATE, nullptr),
                                                   zip_discard);
  expect(archive != nullptr);
  // The archive took over one reference, and the bytes must outlive it.
  zip_source_keep(memory.get());
  for (const auto& [name, bytes] : files) {
    zip_source_t* content = zip_source_buffer(archive.get(), bytes.data(), bytes.size(), 0);
    const zip_int64_t index = zip_file_add(archive.get(), name.c_str(), content, ZIP_FL_ENC_UTF_8);
    if (index < 0) {
      zip_source_free(content);
    }
    constexpr zip_uint16_t first_of_january_1980 = (1 << 5) | 1;
    expect(index >= 0 && zip_file_set_dostime(archive.get(), index, 0, first_of_january_1980, 0) == 0);
    expect(zip_set_file_compression(archive.get(), index, ZIP_CM_DEFLATE, effort) == 0);
  }
  zip_t* closing = archive.release();
  const bool closed = zip_close(closing) == 0;
  archive.reset(closed ? nullptr : closing);
  zip_stat_t status;
  expect(closed && zip_source_stat(memory.get(), &status) == 0 && zip_source_open(memory.get()) == 0);
  std::string bytes(status.size, '\0');
  const zip_int64_t count = zip_source_read(memory.get(), bytes.data(), bytes.size());
  zip_source_close(memory.get());
  expect(count == std::ssize(bytes));
  return bytes;
}

}  // namespace meetpass::io
