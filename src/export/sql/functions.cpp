#include "base/text.hpp"
#include "export/code.hpp"
#include "export/sql/sql.hpp"

namespace autoprep {
namespace {

struct SqlFunction {
  std::string name;
  std::vector<std::string> parameters;  // Text, unless a type follows the name.
  std::string comment;
  std::string body;
  std::string postgres_body;  // Where it differs.
  std::string result = "text";
};

// Regular expressions keep to what RE2 and PostgreSQL read alike, and those after ~ are anchored at both ends.
std::vector<SqlFunction> sql_text_functions() {
  const auto spellings = texts_of(missing_spellings(), [](std::string_view text) { return sql_text(text); });
  return {
      {"trimmed",
       {"cell"},
       "Without outer white space; NULL if nothing is left.",
       R"(nullif(trim(cell, E' \t\n\f\r' || chr(11) || chr(160) || chr(12288)), ''))"},
      {"collapsed",
       {"cell"},
       "Trimmed, with each run of white space as one blank.",
       R"(regexp_replace(trimmed(cell), '[ \t\n\f\r\v' || chr(160) || chr(12288) || ']+', ' ', 'g'))"},
      {"unless_blank",
       {"cell"},
       "NULL for a cell of white space alone.",
       "CASE WHEN ascii(cell) BETWEEN 33 AND 127 THEN cell WHEN trimmed(cell) IS NOT NULL THEN cell END"},
      {"unless_missing",
       {"cell", "spellings text[]"},
       "NULL for a cell that spells a missing value.",
       "CASE WHEN NOT list_contains(spellings, trimmed(cell)) THEN cell END",
       "CASE WHEN trimmed(cell) <> ALL (spellings) THEN cell END"},
      {"present",
       {"cell"},
       "Trimmed; NULL for any usual spelling of a missing number, date or boolean.",
       "CASE WHEN lower(trimmed(cell)) NOT IN " + bracketed("(", spellings, ")") + " THEN trimmed(cell) END"},
  };
}

std::vector<SqlFunction> sql_value_functions() {
  return {
      {"with_decimal_point",
       {"cell", "decimal_mark"},
       "With a decimal point, and ASCII signs and separators.",
       R"(translate(cell, decimal_mark || '.’' || chr(8722) || chr(160) || chr(8201) || chr(8239),
                '.' || CASE decimal_mark WHEN '.' THEN '.' ELSE ',' END || ',-   '))"},
      {"as_fraction",
       {"digits"},
       "Moves the point of a percentage, digit for digit.",
       R"(regexp_replace(
    regexp_replace('000' || digits, '^([0-9]*)([0-9]{2})(\.([0-9]+))?%$', '\1.\2\4'),
    '^0+([0-9])', '\1'))"},
      {"bare_number",
       {"written"},
       "(1,234.50) as -1234.50; NULL if the text is no number.",
       R"(CASE WHEN written ~ '^ *- *$' THEN '0'
     WHEN written ~ ('^[-+( ]*([0-9]{1,3}([, ''][0-9]{2,3})*[, ''][0-9]{3}(\.[0-9]+)?|[0-9]*\.?[0-9]+)'
                     || '([eE][-+]?[0-9]+)?[-)% ]*$')
     THEN CASE WHEN written ~ '^([ ]*[-(].*|.*-[ %]*)$' THEN '-' ELSE '' END
          || as_fraction(regexp_replace(written, '^[-+( ]+|-[ ]*$|[, '')]', '', 'g'))
END)"},
      {"plain_number",
       {"cell", "decimal_mark", "currency"},
       "A number in plain form, with every digit. Other text stays as it is.",
       R"(CASE WHEN cell ~ '^-?[0-9]+$' OR (decimal_mark = '.' AND cell ~ '^-?[0-9]+\.[0-9]+$') THEN cell
     WHEN present(cell) IS NOT NULL
     THEN coalesce(bare_number(with_decimal_point(replace(trimmed(cell), currency, ''), decimal_mark)), cell)
END)"},
      {"plain_boolean",
       {"cell"},
       "true or false. Other text stays as it is.",
       R"(CASE WHEN lower(trimmed(cell)) IN ('true', 'false') THEN lower(trimmed(cell))
     WHEN present(cell) IS NOT NULL THEN cell
END)"},
      {"postgres_pattern",
       {"pattern"},
       "A strptime pattern as to_timestamp spells it.",
       R"(replace(replace(replace(replace(replace(replace(replace(replace(replace(replace(replace(pattern,
    'T', '"T"'), '%Y', 'YYYY'), '%y', 'YY'), '%m', 'MM'), '%b', 'Mon'), '%d', 'DD'),
    '%H', 'HH24'), '%I', 'HH12'), '%M', 'MI'), '%S', 'SS'), '%p', 'AM'))"},
      {"parsed_moment",
       {"cell", "pattern"},
       "Fails on a cell that doesn't follow the pattern.",
       "strptime(present(cell), pattern)",
       "CAST(to_timestamp(present(cell), postgres_pattern(pattern)) AS timestamp)",
       "timestamp"},
      {"plain_datetime",
       {"cell", "pattern"},
       "2023-04-03 14:05:00. A year of two digits is one of 1950 to 2049.",
       R"(CAST(CASE WHEN strpos(pattern, '%y') > 0 AND parsed_moment(cell, pattern) >= timestamp '2050-01-01'
          THEN parsed_moment(cell, pattern) - interval '100 years'
          ELSE parsed_moment(cell, pattern)
     END AS text))"},
      {"plain_date", {"cell", "pattern"}, "2023-04-03.", "left(plain_datetime(cell, pattern), 10)"},
      {"plain_time", {"cell", "pattern"}, "14:05:00.", "substr(plain_datetime(cell, pattern), 12, 8)"},
  };
}

std::vector<SqlFunction> sql_key_functions() {
  return {
      {"without_exponent",
       {"digits"},
       "6e-05 written out.",
       R"(CASE WHEN strpos(lower(digits), 'e') = 0 OR abs(TRY_CAST(digits AS double)) < 1e-15 THEN digits
     ELSE coalesce(CAST(TRY_CAST(digits AS decimal(38, 19)) AS text), digits)
END)",
       "CAST(CAST(digits AS numeric) AS text)"},
      {"without_last_zeros",
       {"digits"},
       "A fraction without the zeros at its end.",
       R"(regexp_replace(digits, '(\.[0-9]*[1-9])0+$|\.0+$', '\1'))"},
      {"lower_case",
       {"cell"},
       "In lower case and Unicode normal form C.",
       "nfc_normalize(lower(replace(cell, 'İ', 'i' || chr(775))))",
       R"(normalize(lower(cell COLLATE "und-x-icu"), NFC) COLLATE "default")"},
      {"trimmed_key",
       {"cell"},
       "One spelling for each number, timestamp and word.",
       R"(CASE WHEN cell ~ '^-?0+(\.0+)?$' THEN '0'
     WHEN cell ~ '^-?[0-9]+((\.[0-9]+)?([eE][-+][0-9]{1,3})?|\.[0-9]+[eE][0-9]{1,3})$'
     THEN regexp_replace(without_last_zeros(without_exponent(cell)), '^(-?)0+([0-9])', '\1\2')
     WHEN cell ~ '^[0-9]{4}-[0-9]{2}-[0-9]{2}[ T][0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?Z?$'
     THEN regexp_replace(without_last_zeros(translate(cell, 'TZ', ' ')), ' 00:00:00$', '')
     ELSE replace(replace(lower_case(cell), 'ß', 'ss'), 'ς', 'σ')
END)"},
      {"join_key",
       {"cell"},
       "Equal for keys that differ only in case, outer white space, or the spelling of a number or date.",
       "trimmed_key(trimmed(cell))"},
  };
}

CodeHelper define_sql_function(const SqlFunction& function, SqlDialect dialect) {
  const bool postgres = dialect == SqlDialect::postgres;
  const auto parameters = texts_of(function.parameters, [&](const std::string& parameter) {
    const std::size_t blank = parameter.find(' ');
    return !postgres ? parameter.substr(0, blank) : blank == std::string::npos ? parameter + " text" : parameter;
  });
  const std::string signature = function.name + "(" + join_texts(parameters, ", ") + ")";
  const std::string head = postgres
                               ? "FUNCTION autoprep." + signature + " RETURNS " + function.result + " STABLE RETURN"
                               : "MACRO " + signature + " AS";
  const std::string& body = postgres && !function.postgres_body.empty() ? function.postgres_body : function.body;
  return {function.name, comment_lines("--", function.comment) + "CREATE OR REPLACE " + head + "\n" +
                             indented(body, "    ") + ";\n\n"};
}

}  // namespace

std::string sql_functions(std::string_view code, SqlDialect dialect) {
  std::vector<CodeHelper> library;
  for (const auto& group : {sql_text_functions(), sql_value_functions(), sql_key_functions()}) {
    for (const SqlFunction& function : group) library.push_back(define_sql_function(function, dialect));
  }
  return join_texts(used_helpers(library, code), "");
}

}  // namespace autoprep
