#include "read/io/zip_archive.hpp"

#include <zip.h>

#include <algorithm>
#include <fstream>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/shared_library.hpp"
#include "base/system.hpp"
#include "base/text.hpp"

namespace autoprep {
namespace {

const SharedLibrary& zip_library() {
  static const SharedLibrary library{AUTOPREP_LIBRARY_NAME, AUTOPREP_LIBRARY_PATH};
  return library;
}

#define LIBZIP(function) (zip_library().find<decltype(::function)>(#function))

constexpr std::size_t kZipPieceBytes = std::size_t{64} << 10;

[[noreturn]] void fail_protected_workbook() {
  throw InputError(
      "the workbook is password-protected, or is an old .xls under another name. Save it without a password, or "
      "rename it.");
}

[[noreturn]] void fail_to_open_archive(const std::filesystem::path& file) {
  constexpr std::string_view kCompoundFileMark = "\xD0\xCF\x11\xE0";
  std::ifstream stream(file, std::ios::binary);
  if (!stream) throw InputError("the file can't be opened. Check that it exists and that you may read it.");
  std::string head(kCompoundFileMark.size(), '\0');
  stream.read(head.data(), std::ssize(head));
  if (stream.gcount() == 0) throw InputError("the file is empty. Save the workbook again, or remove the file.");
  if (head == kCompoundFileMark) fail_protected_workbook();
  if (head.starts_with("PK")) fail_damaged_workbook("the file is cut off or its list of contents is broken");
  throw InputError(
      "the file is not an Excel workbook or an OpenDocument one. Give it the extension of its real format.");
}

void refuse_zip_bomb(std::uint64_t unpacked, std::uint64_t packed) {
  if (unpacked <= limits::kFreelyUnpackedBytes) return;
  if (unpacked <= limits::kUnpackedBytes && unpacked / limits::kWorkbookPackingRatio <= packed) return;
  throw InputError("the workbook unpacks from " + with_commas(packed) + " to " + with_commas(unpacked) +
                   " bytes, past the limit of " + std::to_string(limits::kWorkbookPackingRatio) +
                   " times its size or " + std::to_string(limits::kUnpackedBytes >> 30) +
                   " GB. If you trust it, save its sheets as CSV.");
}

}  // namespace

void fail_damaged_workbook(const std::string& cause) {
  throw InputError("the workbook is damaged: " + cause +
                   ". Copy it again, or open it in its program and save it anew.");
}

ZipEntry::ZipEntry(zip* archive, std::string name) : name_(std::move(name)), file_(nullptr, LIBZIP(zip_fclose)) {
  zip_stat_t stat;
  if (LIBZIP(zip_stat)(archive, name_.c_str(), ZIP_FL_NOCASE, &stat) != 0) fail_damaged_workbook(name_ + " is missing");
  if (stat.encryption_method != ZIP_EM_NONE) fail_protected_workbook();
  refuse_zip_bomb(stat.size, stat.comp_size);
  file_.reset(LIBZIP(zip_fopen_index)(archive, stat.index, 0));
  if (!file_) fail_damaged_workbook(name_ + " can't be unpacked (" + LIBZIP(zip_strerror)(archive) + ")");
  size_ = stat.size;
  checksum_ = stat.crc;
  piece_.resize(std::clamp<std::uint64_t>(size_, 1, kZipPieceBytes));
}

std::string_view ZipEntry::read() {
  const zip_int64_t count = LIBZIP(zip_fread)(file_.get(), piece_.data(), piece_.size());
  if (count < 0) fail_damaged_workbook(name_ + " can't be unpacked (" + LIBZIP(zip_file_strerror)(file_.get()) + ")");
  bytes_read_ += count;
  if (bytes_read_ > size_) fail_damaged_workbook(name_ + " unpacks to more than its stated size");
  return {piece_.data(), static_cast<std::size_t>(count)};
}

bool entry_mentions(ZipEntry entry, std::string_view word) {
  std::string window;
  for (std::string_view piece = entry.read(); !piece.empty(); piece = entry.read()) {
    window.erase(0, window.size() - std::min(window.size(), word.size())).append(piece);
    if (holds_bytes(window, word)) return true;
  }
  return false;
}

ZipArchive::ZipArchive(const std::filesystem::path& file)
    : archive_(LIBZIP(zip_open)(file.c_str(), ZIP_RDONLY, nullptr), LIBZIP(zip_discard)) {
  if (!archive_) fail_to_open_archive(file);
  // Entries may overlap, so that each looks harmless alone.
  std::uint64_t unpacked = 0;
  zip_stat_t stat;
  for (zip_uint64_t index = 0; LIBZIP(zip_stat_index)(archive_.get(), index, 0, &stat) == 0; ++index) {
    unpacked += std::min<std::uint64_t>(stat.size, limits::kUnpackedBytes + 1);
    const std::string_view name = stat.name == nullptr ? "" : stat.name;
    if (name.find('\\') != std::string_view::npos) respelled_.emplace(fold_case(replace_all(name, "\\", "/")), name);
  }
  std::error_code ignored;
  refuse_zip_bomb(unpacked, std::filesystem::file_size(file, ignored));
}

bool ZipArchive::has(const std::string& name) const {
  return LIBZIP(zip_name_locate)(archive_.get(), stored_name(name).c_str(), ZIP_FL_NOCASE) >= 0;
}

std::string ZipArchive::stored_name(const std::string& name) const {
  const auto found = respelled_.find(fold_case(name));
  return found == respelled_.end() ? name : found->second;
}

}  // namespace autoprep
