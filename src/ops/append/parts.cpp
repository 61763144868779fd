#include "ops/append/parts.hpp"

#include "base/statistics.hpp"
#include "base/text.hpp"
#include "table/overlap.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kMostCellsOfWhole = 4'000'000;

Column constant_column(const ColumnSpec& spec, std::string_view text, std::size_t rows) {
  auto dictionary = std::make_shared<Dictionary>();
  const Code code = text.empty() ? kMissing : dictionary->add(text);
  return {spec, std::move(dictionary), std::vector<Code>(rows, code)};
}

void add_first_cells(const Column& column, std::size_t rows, ColumnBuilder& builder) {
  std::vector<Code> recoded(column.dictionary().size(), kMissing);
  for (std::size_t row = 0; row < rows; ++row) {
    Code& code = recoded[column.codes()[row]];
    if (code == kMissing) code = builder.intern(column[row]);
    builder.add_code(code);
  }
}

// Of a column that may be a key of the whole; null if it is none of a part, or all that a part holds is a sample.
std::shared_ptr<const KeySketch> sketch_of_whole(const std::vector<Table>& parts, std::size_t position) {
  KeySketch whole;
  for (const Table& part : parts) {
    const Column& column = part.columns[position];
    if ((part.sampled_from && !column.sketch) || (part.rows() > 0 && column.profile().uniqueness < 0.9)) return nullptr;
    if (column.sketch) whole.threshold = std::min(whole.threshold, column.sketch->threshold);
  }
  for (const Table& part : parts) {
    const Column& column = part.columns[position];
    const auto end = std::ranges::upper_bound(known_keys(column), whole.threshold);
    whole.hashes.insert(whole.hashes.end(), known_keys(column).begin(), end);
    whole.rows += std::llround(ratio(end - known_keys(column).begin(), column.profile().uniqueness));
  }
  std::ranges::sort(whole.hashes);
  whole.hashes.erase(std::unique(whole.hashes.begin(), whole.hashes.end()), whole.hashes.end());
  return std::make_shared<const KeySketch>(std::move(whole));
}

bool says_the_same(const Column& labels, const Column& other) {
  for (std::size_t row = 0; row < labels.size(); ++row) {
    if (labels[row] != other[row] && key_hash(labels[row]) != key_hash(other[row])) return false;
  }
  return true;
}

}  // namespace

std::optional<std::size_t> find_in_any_case(const Names& names, const std::string& wanted) {
  auto found = std::ranges::find(names, wanted);
  if (found == names.end()) found = std::ranges::find(names, fold_case(wanted), fold_case);
  return found == names.end() ? std::nullopt : std::optional<std::size_t>(found - names.begin());
}

const Table& Parts::lead() const {
  return *std::ranges::max_element(
      tables, {}, [](const Table& part) { return std::tuple(part.rows() > 0, part.columns.size(), part.rows()); });
}

std::string Parts::free_label_column() const {
  Names taken;
  for (const Table& part : tables) {
    for (const Column& column : part.columns) {
      if (!find_in_any_case(taken, column.name())) taken.push_back(column.name());
    }
  }
  return unused_name(find_in_any_case(taken, label_column) ? "Source " + fold_case(label_column) : label_column, taken);
}

std::vector<ColumnSpec> Parts::columns() const {
  const std::vector<std::string_view> label_texts(labels.begin(), labels.end());
  const ValueFormat label_format = infer_format(label_texts);
  Names names{free_label_column()};
  std::vector<std::optional<ValueType>> types{label_format.plain && label_format.missing.empty() ? label_format.type
                                                                                                 : ValueType::text};
  for (const Table& part : tables) {
    for (const Column& column : part.columns) {
      const std::size_t at = find_in_any_case(names, column.name()).value_or(names.size());
      if (at == names.size()) names.push_back(column.name());
      types.resize(names.size());
      if (std::ranges::all_of(column.codes(), [](Code code) { return code == kMissing; })) continue;
      types[at] = covering_type(types[at].value_or(column.type()), column.type());
    }
  }
  std::vector<ColumnSpec> specs;
  for (std::size_t i = 0; i < names.size(); ++i)
    specs.push_back({names[i], {.type = types[i].value_or(ValueType::text)}});
  return specs;
}

Table Parts::put_together(const std::string& name) const {
  std::vector<ColumnSpec> specs = columns();
  std::rotate(specs.begin(), specs.begin() + 1, specs.end());
  const Names first = lead().column_names();
  std::ranges::stable_sort(
      specs, {}, [&](const ColumnSpec& spec) { return find_in_any_case(first, spec.name).value_or(SIZE_MAX); });
  for (std::size_t i = 0; i < first.size(); ++i) {
    const ValueType type = specs[i].format.type;
    specs[i] = lead().columns[i].spec;
    specs[i].format.type = type;
  }
  std::vector<Table> alike;
  std::uint64_t all_rows = 0;
  std::size_t held_rows = 0;
  for (std::size_t i = 0; i < tables.size(); ++i) {
    alike.push_back(conformed(tables[i], specs, specs.back().name, labels[i]));
    alike.back().sampled_from = tables[i].sampled_from;
    all_rows += tables[i].all_rows();
    held_rows += tables[i].rows();
  }
  const double share = std::min(1.0, ratio(kMostCellsOfWhole, held_rows * specs.size()));
  Table whole{name};
  for (std::size_t position = 0; position < specs.size(); ++position) {
    ColumnBuilder builder;
    for (const Table& part : alike) {
      add_first_cells(part.columns[position],
                      static_cast<std::size_t>(std::ceil(share * static_cast<double>(part.rows()))), builder);
    }
    Column& column = whole.columns.emplace_back(std::move(builder).finish(specs[position]));
    if (column.size() < all_rows && column.type() != ValueType::number)
      column.sketch = sketch_of_whole(alike, position);
  }
  if (whole.rows() < all_rows) whole.sampled_from = all_rows;
  const auto repeats_label = [&](const Column& column) { return says_the_same(whole.columns.back(), column); };
  if (std::any_of(whole.columns.begin(), whole.columns.end() - 1, repeats_label)) whole.columns.pop_back();
  return whole;
}

Table conformed(const Table& rows, const std::vector<ColumnSpec>& columns, const std::string& label_column,
                const std::string& label) {
  const Names own = rows.column_names();
  Table result{rows.name};
  for (const ColumnSpec& spec : columns) {
    const std::optional<std::size_t> at = find_in_any_case(own, spec.name);
    result.columns.push_back(at ? rows.columns[*at]
                                : constant_column(spec, spec.name == label_column ? label : "", rows.rows()));
    result.columns.back().spec = spec;
  }
  return result;
}

}  // namespace autoprep
