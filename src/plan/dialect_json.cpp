#include "plan/dialect_json.hpp"

#include <algorithm>
#include <array>

namespace autoprep {
namespace {

const std::vector<std::string> kTextStyleNames{"delimited", "aligned", "markdown"};
const std::vector<std::string> kQuoteNames{"double", "single", "none"};
constexpr std::array<char, 3> kQuoteCharacters{'"', '\'', kNoQuote};

}  // namespace

void write_dialect(const Dialect& dialect, SourceJson& json) {
  json["encoding"] = dialect.encoding;
  put_unless_default(json, "encoding_set", dialect.encoding_set);
  json["delimiter"] = std::string(1, dialect.delimiter);
  put_unless_default(json, "backslash_escapes", dialect.backslash_escapes);
  put_unless_default(json, "spaced", dialect.spaced);
  if (dialect.quote != Dialect{}.quote) {
    json["quote"] = kQuoteNames.at(std::ranges::find(kQuoteCharacters, dialect.quote) - kQuoteCharacters.begin());
  }
  put_unless_default(json, "stray_quotes", dialect.stray_quotes);
  if (dialect.style != Dialect{}.style) json["style"] = kTextStyleNames[static_cast<std::size_t>(dialect.style)];
  put_unless_default(json, "replace_bad_bytes", dialect.replace_bad_bytes);
  put_unless_default(json, "fallback_encoding", dialect.fallback_encoding);
}

Dialect read_dialect(const SourceFields& fields) {
  Dialect dialect;
  fields.read("encoding", dialect.encoding);
  fields.read("encoding_set", dialect.encoding_set);
  fields.read("delimiter", dialect.delimiter);
  fields.read("backslash_escapes", dialect.backslash_escapes);
  fields.read("spaced", dialect.spaced);
  std::string quote = kQuoteNames.front();
  dialect.quote = kQuoteCharacters[fields.read_name("quote", kQuoteNames, quote)];
  fields.read("stray_quotes", dialect.stray_quotes);
  fields.read_choice("style", kTextStyleNames, dialect.style);
  fields.read("replace_bad_bytes", dialect.replace_bad_bytes);
  fields.read("fallback_encoding", dialect.fallback_encoding);
  if (dialect.quote == dialect.delimiter) fields.refuse("quote", "another character than the delimiter");
  if (!can_delimit(dialect.delimiter)) fields.refuse("delimiter", "a tab or a punctuation mark");
  return dialect;
}

}  // namespace autoprep
