#include "base/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xxhash.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <functional>
#include <map>
#include <memory>
#include <random>
#include <system_error>
#include <tuple>

#include "base/error.hpp"
#include "base/text.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kWholeFileMebibytes = 256;
constexpr mode_t kNewFileMode = 0666;

std::string_view remedy_for(int code) {
  switch (code) {
    case ENOENT:
    case ENOTDIR:
    case ELOOP:
      return " Check the path.";
    case EISDIR:
      return " Name a file, not a folder.";
    case EACCES:
    case EPERM:
    case EROFS:
      return " Check the permissions.";
    case ENOSPC:
    case EDQUOT:
    case EFBIG:
      return " Free some space, or write to another disk.";
    default:
      return "";
  }
}

[[noreturn]] void fail_on_file(const std::filesystem::path& path, const char* action, int code = errno) {
  throw InputError(path.string() + ": can't " + action + ": " + std::generic_category().message(code) + "." +
                   std::string(remedy_for(code)));
}

void read_pieces(int file, const std::filesystem::path& name, const std::function<void(std::string_view)>& take) {
  if (file < 0) fail_on_file(name, "read");
  std::array<char, 1 << 16> buffer;
  while (const ssize_t size = ::read(file, buffer.data(), buffer.size())) {
    if (size > 0) {
      take({buffer.data(), static_cast<std::size_t>(size)});
    } else if (errno != EINTR) {
      fail_on_file(name, "read");
    }
  }
}

std::string read_to_end(int file, const std::filesystem::path& name) {
  std::string bytes;
  read_pieces(file, name, [&](std::string_view piece) {
    if (bytes.size() + piece.size() > kWholeFileMebibytes << 20) {
      throw InputError(name.string() + ": larger than " + std::to_string(kWholeFileMebibytes) +
                       " MiB, the limit for a plan, hints or a model. Check that this is the file you meant.");
    }
    bytes.append(piece);
  });
  return bytes;
}

// False if the file is a pipe that its reader has closed.
bool write_fully(int file, const std::filesystem::path& name, std::string_view bytes) {
  if (file < 0) fail_on_file(name, "write");
  while (!bytes.empty()) {
    const ssize_t size = ::write(file, bytes.data(), bytes.size());
    if (size >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(size));
    } else if (errno == EPIPE) {
      return false;
    } else if (errno != EINTR) {
      fail_on_file(name, "write");
    }
  }
  return true;
}

std::filesystem::path folder_of_file(const std::filesystem::path& path) {
  return path.has_parent_path() ? path.parent_path() : ".";
}

// Hidden, so that it is never read as a table.
std::filesystem::path draft_beside(const std::filesystem::path& path) {
  std::random_device random;
  return folder_of_file(path) / (".autoprep-" + std::to_string(random()) + std::to_string(random()) + ".tmp");
}

std::string path_of_descriptor(const Descriptor& file) { return "/proc/self/fd/" + std::to_string(file.number()); }

// A file by its inode, and by its folder's inode and its folded name.
using FileIdentity = std::tuple<dev_t, ino_t, std::string>;

std::vector<FileIdentity> identities_of(const std::filesystem::path& path) {
  std::vector<FileIdentity> identities;
  struct stat status {};
  if (::stat(path.c_str(), &status) == 0) {
    if (!S_ISREG(status.st_mode)) return {};
    identities.emplace_back(status.st_dev, status.st_ino, "");
  }
  if (::stat(folder_of_file(path).c_str(), &status) == 0) {
    identities.emplace_back(status.st_dev, status.st_ino, fold_case(path.filename().string()));
  }
  return identities;
}

}  // namespace

std::string read_file(const std::filesystem::path& path) {
  const Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  return read_to_end(file.number(), path);
}

std::string read_standard_input() { return read_to_end(STDIN_FILENO, "standard input"); }

std::uint64_t hash_file(const std::filesystem::path& path) {
  const std::unique_ptr<XXH3_state_t, decltype(&XXH3_freeState)> state(XXH3_createState(), &XXH3_freeState);
  if (!state) throw std::bad_alloc();
  XXH3_64bits_reset(state.get());
  const Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  read_pieces(file.number(), path,
              [&](std::string_view piece) { XXH3_64bits_update(state.get(), piece.data(), piece.size()); });
  return XXH3_64bits_digest(state.get());
}

void write_file(const std::filesystem::path& path, std::string_view bytes) {
  std::error_code ignored;
  if (std::filesystem::is_other(path, ignored)) {
    const Descriptor device(::open(path.c_str(), O_WRONLY | O_CLOEXEC));
    write_fully(device.number(), path, bytes);
    return;
  }
  const auto target = std::filesystem::is_symlink(path, ignored) ? std::filesystem::canonical(path, ignored) : path;
  if (target.empty()) fail_on_file(path, "write", ENOENT);
  AtomicFile file(target);
  file.write(bytes);
  file.commit();
}

bool write_new_file(const std::filesystem::path& path, std::string_view bytes) {
  const Descriptor file(::open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, kNewFileMode));
  if (!file.is_open() && errno == EEXIST) return false;
  return write_fully(file.number(), path, bytes);
}

bool write_standard_output(std::string_view bytes) { return write_fully(STDOUT_FILENO, "standard output", bytes); }

std::string safe_file_name(const std::string& name) {
  constexpr std::size_t kLongestName = 230;
  std::size_t size = std::min(name.size(), kLongestName);
  while (size > 0 && size < name.size() && is_continuation(name[size])) --size;
  std::string safe = name.substr(0, size);
  std::ranges::replace_if(
      safe, [](unsigned char c) { return c == '/' || c == '\\' || c < ' '; }, '_');
  if (safe.empty() || safe.front() == '.') safe.replace(0, 1, 1, '_');
  return safe == name ? safe : safe + "-" + short_hash(name);
}

std::string short_hash(std::string_view text) {
  std::array<char, 9> digits{};
  std::snprintf(digits.data(), digits.size(), "%08x", static_cast<std::uint32_t>(hash_text(text)));
  return digits.data();
}

void make_folder(const std::filesystem::path& path) {
  std::error_code error;
  std::filesystem::create_directories(path, error);
  if (error) fail_on_file(path, "make the folder", error.value());
}

void refuse_overwrite(const std::vector<std::filesystem::path>& outputs,
                      const std::vector<std::filesystem::path>& inputs) {
  std::map<FileIdentity, const std::filesystem::path*> written;
  for (const auto& output : outputs) {
    for (auto& identity : identities_of(output)) written.emplace(std::move(identity), &output);
  }
  for (const auto& input : inputs) {
    for (const auto& identity : identities_of(input)) {
      const auto clash = written.find(identity);
      if (clash == written.end()) continue;
      throw InputError(clash->second->string() + ": writing this would overwrite the input " +
                       in_quotes(input.filename().string()) + ". Choose another place with -o.");
    }
  }
}

bool Descriptor::reset(int number) {
  const bool closed = !is_open() || ::close(number_) == 0;
  number_ = number;
  return closed;
}

AtomicFile::AtomicFile(std::filesystem::path path) : path_(std::move(path)) {
  struct stat old {};
  const bool replaces = ::lstat(path_.c_str(), &old) == 0;
  if (replaces && S_ISDIR(old.st_mode)) fail_on_file(path_, "write", EISDIR);
  if (!replaces && errno != ENOENT) fail_on_file(path_, "write");
#ifdef O_TMPFILE
  // A file without a name leaves nothing behind, even if the process is killed.
  file_.reset(::open(folder_of_file(path_).c_str(), O_WRONLY | O_TMPFILE | O_CLOEXEC, kNewFileMode));
#endif
  if (!file_.is_open() || ::access(path_of_descriptor(file_).c_str(), F_OK) != 0) {
    draft_ = draft_beside(path_);
    file_.reset(::open(draft_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, kNewFileMode));
    if (!file_.is_open()) fail_on_file(path_, "write");
  }
  if (replaces && S_ISREG(old.st_mode)) ::fchmod(file_.number(), old.st_mode & ACCESSPERMS);
}

AtomicFile::~AtomicFile() {
  if (!draft_.empty()) ::unlink(draft_.c_str());
}

void AtomicFile::write(std::string_view bytes) { write_fully(file_.number(), path_, bytes); }

void AtomicFile::close() {
  if (!file_.is_open()) return;
  if (draft_.empty()) {
    draft_ = draft_beside(path_);
    if (::linkat(AT_FDCWD, path_of_descriptor(file_).c_str(), AT_FDCWD, draft_.c_str(), AT_SYMLINK_FOLLOW) != 0) {
      fail_on_file(path_, "write");
    }
  }
  if (!file_.reset()) fail_on_file(path_, "write");
}

void AtomicFile::commit() {
  close();
  if (::rename(draft_.c_str(), path_.c_str()) != 0) fail_on_file(path_, "write");
  draft_.clear();
}

}  // namespace autoprep
