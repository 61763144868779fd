#include "read/project/load_text.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/text.hpp"
#include "read/formats/delimited/blocks.hpp"
#include "read/formats/delimited/quoting.hpp"
#include "read/formats/delimited/sniff.hpp"
#include "read/formats/delimited/text_stream.hpp"
#include "read/io/code_page.hpp"
#include "read/io/encoding.hpp"
#include "read/io/mixed_utf8.hpp"

namespace autoprep {
namespace {

// Reads a text file, and revises what was sniffed whenever a later line proves it wrong.
class TextLoader {
 public:
  TextLoader(const FoundFile& file, const ReadOverrides& overrides, Sniffed sniffed)
      : file_(file), overrides_(overrides), sniffed_(std::move(sniffed)), dialect_(sniffed_.dialect) {
    dialect_.is_tentative = dialect_.style == TextStyle::delimited;
  }

  LoadedFile load() {
    // A code page decodes UTF-8 without an error, so that must be looked for.
    if (has_guessed_code_page() && may_be_partly_utf8(file_.path, dialect_.encoding)) {
      if (const Utf8Survey survey = survey_utf8(file_.path); survey.is_partly_utf8()) mend_bytes(survey);
    }
    for (;;) {
      try {
        return load_with_sound_quotes();
      } catch (const NotEncoded& error) {
        if (!revise_encoding(*error.bytes)) throw;
      }
    }
  }

 private:
  bool has_guessed_code_page() const { return !dialect_.encoding_set && !is_unicode(dialect_.encoding); }

  LoadedFile load_with_sound_quotes() {
    try {
      return load_once();
    } catch (const QuoteInDoubt&) {
      if (!dialect_.is_tentative) throw;
    }
    Dialect settled = dialect_;
    if (const auto warning = settle_quotes(file_.path, settled, overrides_.quote.has_value()))
      warnings_.push_back(*warning);
    dialect_ = settled;
    return load_once();
  }

  LoadedFile load_once() const {
    LoadedFile loaded{.warnings = warnings_};
    Source source{.path = file_.relative, .gzipped = sniffed_.gzipped, .dialect = dialect_, .notes = sniffed_.notes};
    if (has_guessed_code_page()) source.notes.insert(source.notes.begin(), guessed_encoding_note(dialect_.encoding));
    loaded.tables = load_grid(file_, overrides_, source, sniffed_.directive_rows, loaded.warnings);
    if (loaded.tables.empty()) throw InputError("is empty. Export the table again, or remove the file.");
    for (LoadedTable& table : loaded.tables) table.source.dialect.is_tentative = false;
    return loaded;
  }

  // False if there is nothing else to try.
  bool revise_encoding(const std::string& around) {
    if (has_guessed_code_page()) {
      if (std::ranges::count(refused_pages_, dialect_.encoding) > 0) return false;
      refused_pages_.push_back(dialect_.encoding);
      dialect_.encoding = guess_code_page(survey_utf8(file_.path).bad_words, refused_pages_);
      return true;
    }
    if (dialect_.encoding_set || dialect_.encoding != kUtf8 || dialect_.mends_bytes()) return false;
    const Utf8Survey survey = survey_utf8(file_.path);
    // A file may be ASCII for a long way before its first letter from a code page.
    if (sniffed_.is_ascii && !survey.is_partly_utf8()) {
      dialect_.encoding = detect_encoding(around);
      if (has_guessed_code_page()) return true;
    }
    mend_bytes(survey);
    return true;
  }

  void mend_bytes(const Utf8Survey& survey) {
    dialect_.encoding = kUtf8;
    dialect_.fallback_encoding = survey.fallback_encoding();
    dialect_.replace_bad_bytes = dialect_.fallback_encoding.empty();
    if (survey.bad == 0) return;
    const std::string others = survey.bad > 1 ? " and " + counted(survey.bad - 1, "later place") : "";
    warnings_.push_back(
        "line " + std::to_string(survey.first_line) + others + ": bytes that are not UTF-8 were " +
        (dialect_.replace_bad_bytes ? "replaced with U+FFFD" : "read as " + dialect_.fallback_encoding) +
        ". Check the text there; --encoding sets one encoding for the whole file.");
  }

  const FoundFile& file_;
  const ReadOverrides& overrides_;
  Sniffed sniffed_;
  Dialect dialect_;
  std::vector<std::string> warnings_;
  std::vector<std::string> refused_pages_;
};

}  // namespace

LoadedFile load_delimited(const FoundFile& file, const ReadOverrides& overrides) {
  Sniffed sniffed = sniff_dialect(file.path, overrides);
  if (file.may_be_no_table && sniffed.is_prose) {
    return {.warnings = {"skipped, since it doesn't look like a table. To read it as one, rename it to .csv."}};
  }
  return TextLoader(file, overrides, std::move(sniffed)).load();
}

}  // namespace autoprep
