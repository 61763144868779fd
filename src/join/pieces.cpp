// Finds cutting programs, from the delimiters, shared ends and fixed widths of a column's values.

#include "join/pieces.hpp"

#include <algorithm>
#include <array>
#include <unordered_set>

#include "base/statistics.hpp"
#include "base/text.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kPieceSamples = 16;
constexpr std::size_t kMostPieces = 96;
constexpr int kLongestFixedCode = 20;
// Longer ones first, so that of two with the same effect the one that leaves no blanks is kept.
constexpr std::array<std::string_view, 27> kCutMarks{" - ", " | ", " / ", " – ", ", ", ": ", ". ", " (", " [",
                                                     "-",   "_",   "/",   "|",   ":",  ",",  ".",  ";",  "#",
                                                     "@",   "(",   ")",   "[",   "]",  "\"", "\\", "~",  " "};

// One split or substring, before it is given an input.
struct Cut {
  std::string_view delimiter;  // Empty for a substring.
  int position = 0;
  std::optional<int> length;

  std::string_view operator()(std::string_view text) const {
    return delimiter.empty() ? substring_of(text, position, length) : split_piece(text, delimiter, position);
  }
};

class PieceList {
 public:
  explicit PieceList(const Piece& whole) { is_new(whole.samples); }

  // Adds the cut unless it leaves too little, or gives what another does.
  void add(const Piece& input, const Cut& cut) {
    if (pieces.size() == kMostPieces) return;
    std::vector<std::string_view> samples(input.samples.size());
    std::ranges::transform(input.samples, samples.begin(), cut);
    if (ratio(std::ranges::count(samples, ""), samples.size()) > 0.4 || !is_new(samples)) return;
    pieces.push_back({cut.delimiter.empty()
                          ? Expression::substring(input.program, cut.position, cut.length)
                          : Expression::split(input.program, std::string(cut.delimiter), cut.position),
                      std::move(samples)});
  }

  std::vector<Piece> pieces;

 private:
  bool is_new(const std::vector<std::string_view>& samples) {
    std::uint64_t signature = 0;
    for (const std::string_view text : samples) signature = signature * 31 + hash_text(trim(text));
    return seen_.insert(signature).second;
  }

  std::unordered_set<std::uint64_t> seen_;
};

void add_splits(const Piece& input, bool ends_only, PieceList& list) {
  std::array<bool, 256> present{};
  for (const std::string_view text : input.samples) {
    for (const unsigned char c : text) present[c] = true;
  }
  for (const std::string_view delimiter : kCutMarks) {
    if (!std::ranges::all_of(delimiter, [&](unsigned char c) { return present[c]; })) continue;
    list.add(input, {delimiter, 0});
    if (share_holding(input.samples, delimiter) < 0.3) continue;
    for (const int index : {1, -1, 2, -2, 3}) {
      if (!ends_only || index == -1) list.add(input, {delimiter, index});
    }
  }
}

// The usual length of the run of digits, or of anything else, at one end of the values; 0 if it varies.
int usual_run(const std::vector<std::string_view>& samples, bool at_start) {
  std::vector<int> lengths;
  for (const std::string_view text : samples) {
    if (text.empty()) continue;
    const auto at = [&](std::size_t i) { return is_digit(text[at_start ? i : text.size() - 1 - i]); };
    std::size_t run = 1;
    while (run < text.size() && at(run) == at(0)) ++run;
    lengths.push_back(run == text.size() ? 0
                                         : static_cast<int>(code_points(at_start ? text.substr(0, run)
                                                                                 : text.substr(text.size() - run))));
  }
  const auto [length, share] = commonest(std::move(lengths));
  return share >= 0.8 ? length : 0;
}

// What comes before or after a delimiter that is always in one place, since the key may hold that delimiter too.
void add_remainders(const Piece& input, PieceList& list) {
  const auto place = [&](auto distance) {
    std::vector<int> distances;
    for (const std::string_view text : input.samples)
      distances.push_back(static_cast<int>(code_points(distance(text))));
    const auto [usual, share] = commonest(std::move(distances));
    return share == 1 ? usual : 0;
  };
  for (const std::string_view mark : kCutMarks) {
    if (share_holding(input.samples, mark) < 1) continue;
    using Text = std::string_view;
    if (const int start = place([&](Text t) { return t.substr(0, t.find(mark) + mark.size()); }))
      list.add(input, {{}, start});
    if (const int length = place([&](Text t) { return t.substr(0, t.rfind(mark)); })) list.add(input, {{}, 0, length});
    if (const int length = place([&](Text t) { return t.substr(t.find(mark) + mark.size()); }))
      list.add(input, {{}, -length});
  }
}

void add_substrings(const Piece& input, bool every_width, PieceList& list) {
  const int start = static_cast<int>(code_points(shared_start(input.samples)));
  const int head = usual_run(input.samples, true);
  const int tail = usual_run(input.samples, false);
  for (const int skipped : {start, head}) {
    if (skipped > 0) list.add(input, {{}, skipped});
  }
  if (head > 0) list.add(input, {{}, 0, head});
  if (tail > 0) list.add(input, {{}, -tail});
  if (const std::string_view end = shared_end(input.samples); !end.empty()) list.add(input, {end, 0});

  std::vector<int> lengths;
  for (const std::string_view text : input.samples) lengths.push_back(static_cast<int>(code_points(text)));
  const auto [width, share] = commonest(std::move(lengths));
  if (share < 0.9 || width > kLongestFixedCode) return;
  if (head > 0 && tail > 0 && head + tail < width) list.add(input, {{}, head, width - head - tail});
  for (int at = 1; every_width && at < width; ++at) {
    if (at > 1) list.add(input, {{}, 0, at});
    if (width - at > 1) list.add(input, {{}, at});
    // A code of fields without delimiters: a tag, the key, a serial number.
    for (const int tag : {start, head, 1, 2}) {
      if (tag > 0 && at > tag && (tag == start || tag == head || at == width - tail))
        list.add(input, {{}, tag, at - tag});
    }
  }
}

}  // namespace

double share_holding(const std::vector<std::string_view>& values, std::string_view text) {
  const auto holds = [&](std::string_view value) { return value.find(text) != std::string_view::npos; };
  return ratio(std::ranges::count_if(values, holds), values.size());
}

std::string_view shared_start(const std::vector<std::string_view>& values) {
  const std::string_view first = values.front();
  auto size = static_cast<std::size_t>(std::ranges::find_if(first, is_digit) - first.begin());
  for (const std::string_view text : values)
    size = std::min<std::size_t>(size, std::ranges::mismatch(first, text).in1 - first.begin());
  while (size > 0 && size < first.size() && is_continuation(first[size])) --size;
  return first.substr(0, size);
}

std::string_view shared_end(const std::vector<std::string_view>& values) {
  std::string_view end = values.front();
  end.remove_prefix(end.find_last_of("0123456789") + 1);
  for (const std::string_view text : values) {
    while (!text.ends_with(end) || (!end.empty() && is_continuation(end.front()))) end.remove_prefix(1);
  }
  return end;
}

std::vector<Piece> propose_pieces(const Column& column) {
  const Piece whole{Expression::column(column.name()), sample_values(column, kPieceSamples)};
  if (whole.samples.size() < 2) return {};
  PieceList list(whole);
  if (is_dated(column.type())) {
    // The day of a timestamp, its month and its year.
    for (const int length : {10, 7, 4}) list.add(whole, {{}, 0, length});
    return std::move(list.pieces);
  }
  add_splits(whole, false, list);
  const std::size_t splits = list.pieces.size();
  add_remainders(whole, list);
  add_substrings(whole, true, list);
  for (std::size_t i = 0; i < splits; ++i) {
    const Piece input = list.pieces[i];
    add_substrings(input, false, list);
    add_splits(input, true, list);
  }
  return std::move(list.pieces);
}

std::string_view cut_piece(const Expression& program, std::string_view cell) {
  if (program.inputs.empty()) return trim(cell);
  return Cut{program.text, program.position, program.length}(cut_piece(program.inputs.front(), cell));
}

std::size_t program_size(const Expression& program) {
  std::size_t size = 1;
  for (const Expression& input : program.inputs) size += program_size(input);
  return size;
}

}  // namespace autoprep
