#include "read/formats/formats.hpp"

namespace autoprep {

FileParts list_parts(const std::filesystem::path& file, FileFormat format) {
  if (format == FileFormat::xlsx) return list_xlsx_parts(file);
  if (format == FileFormat::sqlite) return list_sqlite_parts(file);
  return list_json_parts(file, format);
}

OpenPart open_part(const std::filesystem::path& file, const Source& source) {
  if (source.format == FileFormat::xlsx) return open_xlsx_part(file, source);
  if (source.format == FileFormat::sqlite) return open_sqlite_part(file, source);
  return open_json_part(file);
}

}  // namespace autoprep
