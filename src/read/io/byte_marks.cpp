#include "read/io/byte_marks.hpp"

#include <algorithm>

// Highway includes this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "read/io/byte_marks.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace autoprep::HWY_NAMESPACE {

std::size_t mark_words(const char* text, std::size_t count, const char* wanted, std::uint64_t* words) {
  namespace hn = hwy::HWY_NAMESPACE;
  const hn::CappedTag<std::uint8_t, 64> tag;
  const auto first = hn::Set(tag, static_cast<std::uint8_t>(wanted[0]));
  const auto second = hn::Set(tag, static_cast<std::uint8_t>(wanted[1]));
  const auto third = hn::Set(tag, static_cast<std::uint8_t>(wanted[2]));
  const auto fourth = hn::Set(tag, static_cast<std::uint8_t>(wanted[3]));
  std::size_t marked = 0;
  for (std::size_t word = 0; word < count; ++word) {
    std::uint64_t bits = 0;
    for (std::size_t lane = 0; lane < 64; lane += hn::Lanes(tag)) {
      const auto bytes = hn::LoadU(tag, reinterpret_cast<const std::uint8_t*>(text) + word * 64 + lane);
      const auto found = hn::Or(hn::Or(hn::Eq(bytes, first), hn::Eq(bytes, second)),
                                hn::Or(hn::Eq(bytes, third), hn::Eq(bytes, fourth)));
      std::uint64_t lane_bits = 0;
      hn::StoreMaskBits(tag, found, reinterpret_cast<std::uint8_t*>(&lane_bits));
      bits |= lane_bits << lane;
    }
    words[word] = bits;
    marked += hwy::PopCount(bits);
  }
  return marked;
}

}  // namespace autoprep::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace autoprep {

namespace {

// Highway's own dispatch lives in its shared library, which spends milliseconds on timing a clock when it is loaded.
auto fastest_marker() {
#if HWY_TARGETS & HWY_AVX2
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2")) return &N_AVX2::mark_words;
#endif
  return &HWY_STATIC_DISPATCH(mark_words);
}

}  // namespace

ByteMarks mark_bytes(std::string_view text, const std::array<char, 4>& wanted) {
  const std::size_t whole_words = text.size() / 64;
  ByteMarks marks{std::vector<std::uint64_t>(whole_words + 1)};
  marks.count = fastest_marker()(text.data(), whole_words, wanted.data(), marks.words.data());
  for (std::size_t at = whole_words * 64; at < text.size(); ++at) {
    if (std::ranges::find(wanted, text[at]) == wanted.end()) continue;
    marks.words.back() |= std::uint64_t{1} << (at % 64);
    ++marks.count;
  }
  return marks;
}

}  // namespace autoprep
#endif
