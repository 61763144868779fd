#include "plan/dialect_json.hpp"

namespace autoprep {

void write_dialect(const Dialect& dialect, SourceJson& json) {
  json["encoding"] = dialect.encoding;
  put_unless_default(json, "encoding_set", dialect.encoding_set);
  json["delimiter"] = std::string(1, dialect.delimiter);
  put_unless_default(json, "backslash_escapes", dialect.backslash_escapes);
  put_unless_default(json, "spaced", dialect.spaced);
}

Dialect read_dialect(const SourceFields& fields) {
  Dialect dialect;
  fields.read("encoding", dialect.encoding);
  fields.read("encoding_set", dialect.encoding_set);
  fields.read("delimiter", dialect.delimiter);
  fields.read("backslash_escapes", dialect.backslash_escapes);
  fields.read("spaced", dialect.spaced);
  if (!can_delimit(dialect.delimiter)) fields.refuse("delimiter", "a tab or a punctuation mark");
  return dialect;
}

}  // namespace autoprep
