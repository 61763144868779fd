#include "table/column.hpp"

#include <algorithm>
#include <optional>

#include "base/text.hpp"
#include "table/profile.hpp"

namespace autoprep {

namespace {

constexpr std::size_t kTinyText = 3;

// A tiny text's hash is its alone, which spares comparing the small numbers that most cells are.
std::uint32_t slot_hash(std::string_view text) {
  constexpr std::uint32_t kLong = 1U << 31U;
  if (text.size() > kTinyText) return static_cast<std::uint32_t>(hash_text(text)) | kLong;
  const auto byte = [&](std::size_t at) -> std::uint32_t { return static_cast<unsigned char>(text[at]); };
  const std::uint32_t packed =
      byte(0) | byte(text.size() / 2) << 8U | byte(text.size() - 1) << 16U | text.size() << 24U;
  // Both steps can be undone within 31 bits.
  const std::uint32_t spread = packed * 0x9E3779B1U & ~kLong;
  return spread ^ (spread >> 16U);
}

}  // namespace

Column::Column(ColumnSpec column_spec, std::shared_ptr<const Dictionary> dictionary, std::vector<Code> codes)
    : spec(std::move(column_spec)), cells_(std::make_shared<Cells>()) {
  cells_->dictionary = std::move(dictionary);
  cells_->codes = std::move(codes);
}

Column Column::of_keys(std::string name, std::vector<Code> codes, Profile profile) {
  Column column({std::move(name)}, std::make_shared<const Dictionary>(), std::move(codes));
  column.cells_->profile = std::make_shared<const Profile>(std::move(profile));
  column.cells_->ready = column.cells_->profile.get();
  return column;
}

Column Column::take(const std::vector<std::uint32_t>& rows) const {
  std::vector<Code> taken(rows.size());
  std::ranges::transform(rows, taken.begin(), [&all = codes()](std::uint32_t row) { return all[row]; });
  return {spec, cells_->dictionary, std::move(taken)};
}

const Profile& Column::first_profile() const {
  std::call_once(cells_->once, [&] {
    cells_->profile = std::make_shared<const Profile>(make_profile(*this));
    cells_->ready = cells_->profile.get();
  });
  return *cells_->profile;
}

Code ColumnBuilder::intern(std::string_view text) {
  if (text.empty()) return kMissing;
  if (dictionary_.size() * 2 > slots_.size()) grow();
  const std::uint32_t hash = slot_hash(text);
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t at = hash & mask;; at = (at + 1) & mask) {
    Slot& slot = slots_[at];
    if (slot.code == kMissing) slot = {hash, dictionary_.add(text)};
    if (slot.hash == hash && (text.size() <= kTinyText || dictionary_[slot.code] == text)) return slot.code;
  }
}

void ColumnBuilder::grow() {
  std::vector<Slot> larger(std::max<std::size_t>(16, slots_.size() * 4));
  const std::size_t mask = larger.size() - 1;
  for (const Slot& slot : slots_) {
    if (slot.code == kMissing) continue;
    std::size_t at = slot.hash & mask;
    while (larger[at].code != kMissing) at = (at + 1) & mask;
    larger[at] = slot;
  }
  slots_ = std::move(larger);
}

Column ColumnBuilder::finish(ColumnSpec spec) && {
  // A copy has no room to spare, which adds up over thousands of columns.
  return {std::move(spec), std::make_shared<const Dictionary>(dictionary_), std::move(codes_)};
}

ValueFormat infer_format(const Column& column, const FormatOptions& options) {
  std::vector<bool> seen(column.dictionary().size());
  std::vector<std::string_view> values;
  for (const Code code : column.codes()) {
    if (code == kMissing || seen[code]) continue;
    seen[code] = true;
    values.push_back(column.dictionary()[code]);
  }
  return infer_format(values, options);
}

Column respell(const Column& column, const ValueFormat& format, std::uint64_t* misfits) {
  const Dictionary& texts = column.dictionary();
  std::vector<bool> fits(texts.size(), true);
  std::string scratch;
  bool changed = false;
  for (Code code = 1; code < texts.size() && !changed; ++code) {
    const auto plain = plain_value(texts[code], format, scratch);
    fits[code] = plain.has_value();
    changed = plain && *plain != texts[code];
  }
  Column result = column;
  result.spec.format = format;
  if (changed) {
    ColumnBuilder builder;
    std::vector<Code> recoded(texts.size(), kMissing);
    for (Code code = 1; code < texts.size(); ++code) {
      const auto plain = plain_value(texts[code], format, scratch);
      fits[code] = plain.has_value();
      recoded[code] = builder.intern(plain.value_or(texts[code]));
    }
    for (const Code code : column.codes()) builder.add_code(recoded[code]);
    result = std::move(builder).finish(result.spec);
  }
  if (misfits != nullptr) *misfits += std::ranges::count_if(column.codes(), [&](Code code) { return !fits[code]; });
  return result;
}

}  // namespace autoprep
