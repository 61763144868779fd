#include "read/formats/delimited/delimited.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "read/formats/delimited/blocks.hpp"
#include "read/io/file_names.hpp"

namespace autoprep {
namespace {

constexpr std::array<std::string_view, 9> kDocumentNames{"readme", "license",      "licence",   "copying",   "notice",
                                                         "robots", "requirements", "changelog", "cmakelists"};

}  // namespace

FileParts list_delimited_parts(const std::filesystem::path& /*file*/) { return {.parts = {Part()}}; }

OpenPart open_delimited_part(const std::filesystem::path& file, const Source& source) {
  return {open_delimited(file, source.dialect)};
}

bool is_text_document(const std::filesystem::path& file) {
  const std::string stem = fold_case(without_extension(file.filename()).string());
  return table_extension(file) == ".txt" && std::ranges::count(kDocumentNames, stem) > 0;
}

}  // namespace autoprep
