#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

// Files and standard streams. Every failure is an InputError.
namespace autoprep {

// A whole small file, such as a plan or a model.
std::string read_file(const std::filesystem::path& path);
std::string read_standard_input();

// A hash of the bytes of a file of any size.
std::uint64_t hash_file(const std::filesystem::path& path);

// Writes a whole file, or leaves what was there. Follows a link, and writes straight into a device or a pipe.
void write_file(const std::filesystem::path& path, std::string_view bytes);
// Writes a file only if there is none of that name, even among racing processes; says whether it did.
bool write_new_file(const std::filesystem::path& path, std::string_view bytes);
// False if the reader has closed the pipe.
bool write_standard_output(std::string_view bytes);

// `name` if it is fit to name a visible file, with room for an extension. Otherwise a likeness, with short_hash(name).
std::string safe_file_name(const std::string& name);
// Eight hexadecimal digits.
std::string short_hash(std::string_view text);

// Makes a folder and those above it, unless they exist.
void make_folder(const std::filesystem::path& path);

// Throws if an output is one of the inputs, also through a link or in another letter case.
void refuse_overwrite(const std::vector<std::filesystem::path>& outputs,
                      const std::vector<std::filesystem::path>& inputs);

// An open file descriptor, or a negative number.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() { reset(); }

  int number() const { return number_; }
  bool is_open() const { return number_ >= 0; }
  // Closes the file and takes another. False if closing reported lost data.
  bool reset(int number = -1);

 private:
  int number_;
};

// A file that appears whole at commit(), or never. It replaces a link of its name rather than following it.
class AtomicFile {
 public:
  explicit AtomicFile(std::filesystem::path path);
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;
  ~AtomicFile();

  void write(std::string_view bytes);
  // Ends the writing, so that a rename is all that is left to do. Optional.
  void close();
  void commit();

 private:
  std::filesystem::path path_;
  std::filesystem::path draft_;  // Empty while the file has no name, and after the commit.
  Descriptor file_;
};

}  // namespace autoprep
