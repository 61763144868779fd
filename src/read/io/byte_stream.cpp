#include "read/io/byte_stream.hpp"

#include <zlib.h>

#include <algorithm>
#include <cerrno>
#include <system_error>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/statistics.hpp"
#include "base/text.hpp"

namespace autoprep {
namespace {

[[noreturn]] void fail_to_read(const std::error_code& cause) {
  throw InputError("can't be read: " + cause.message() + ". Check the path and its permissions.");
}

}  // namespace

ByteStream::ByteStream(const std::filesystem::path& file) : file_(nullptr, &gzclose) {
  // Asked first, since this also refuses a pipe, whose opening would wait for ever.
  std::error_code error;
  file_size_ = std::filesystem::file_size(file, error);
  if (error == std::errc::not_supported) throw InputError("is a pipe or a device. Save its content to a file.");
  if (error) fail_to_read(error);
  file_.reset(gzopen(file.c_str(), "rbe"));
  if (!file_) fail_to_read({errno, std::generic_category()});
  gzipped_ = gzdirect(file_.get()) == 0;
}

bool ByteStream::read(std::string& into, std::size_t count) {
  if (!gzipped_) count = std::min<std::uint64_t>(count, file_size_ - delivered_);
  const std::size_t before = into.size();
  into.resize(before + count);
  const int got = gzread(file_.get(), into.data() + before, static_cast<unsigned>(count));
  int status = Z_OK;
  gzerror(file_.get(), &status);
  if (got < 0 || status != Z_OK) fail();
  into.resize(before + got);
  delivered_ += got;
  if (gzipped_ && delivered_ > limits::kFreelyGunzippedBytes &&
      delivered_ > std::min<std::uint64_t>(limits::kUnpackedBytes, limits::kGzipPackingRatio * gzoffset(file_.get()))) {
    throw InputError("unpacks to more than the limit of " + with_commas(limits::kGzipPackingRatio) +
                     " times its size or " + with_commas(limits::kUnpackedBytes >> 30) +
                     " GB. If it is a real table, unpack it first.");
  }
  return got > 0;
}

double ByteStream::share_read() const { return ratio(gzoffset(file_.get()), file_size_); }

void ByteStream::fail() const {
  int status = Z_OK;
  gzerror(file_.get(), &status);
  if (status == Z_ERRNO) fail_to_read({errno, std::generic_category()});
  throw InputError(std::string("the gzip data is ") + (status == Z_BUF_ERROR ? "cut short" : "damaged") +
                   ". Copy or download the file again.");
}

std::string file_start(const std::filesystem::path& file) {
  constexpr std::size_t kBytes = 256;
  std::string start;
  try {
    ByteStream(file).read(start, kBytes);
  } catch (const InputError&) {
    start.clear();
  }
  return start;
}

}  // namespace autoprep
