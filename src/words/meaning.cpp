#include "words/meaning.hpp"

#include <cmath>
#include <cstring>
#include <numeric>
#include <optional>

#include "base/embedded.hpp"
#include "base/statistics.hpp"
#include "base/text.hpp"

namespace autoprep {
namespace {

// The file has the words' hashes, sorted, and then a signed byte for each number of each vector. It is searched where
// it lies, so a run touches only the pages that it needs.
std::optional<Meaning::Vector> stored_vector(std::string_view word) {
  static const std::string_view file = embedded_file("models/words/vectors.bin");
  const auto wanted = static_cast<std::uint32_t>(hash_text(word));
  const std::size_t words = file.size() / (sizeof wanted + Meaning::kSize);
  for (std::size_t low = 0, high = words; low < high;) {
    const std::size_t middle = std::midpoint(low, high);
    std::uint32_t hash = 0;
    std::memcpy(&hash, file.data() + middle * sizeof hash, sizeof hash);
    if (hash < wanted) {
      low = middle + 1;
    } else if (hash > wanted) {
      high = middle;
    } else {
      const std::string_view bytes = file.substr(words * sizeof hash + middle * Meaning::kSize, Meaning::kSize);
      Meaning::Vector vector{};
      std::ranges::transform(bytes, vector.begin(), [](char byte) { return static_cast<std::int8_t>(byte); });
      return vector;
    }
  }
  return std::nullopt;
}

// The word's own vector, its singular's, or those of two words that it glues together.
std::vector<Meaning::Vector> vectors_of(std::string_view word) {
  constexpr std::size_t kShortestPart = 4;
  if (const auto own = stored_vector(word)) return {*own};
  if (const auto singular = word.ends_with('s') ? stored_vector(word.substr(0, word.size() - 1)) : std::nullopt)
    return {*singular};
  for (std::size_t end = kShortestPart; end + kShortestPart <= word.size(); ++end) {
    const auto first = stored_vector(word.substr(0, end));
    if (const auto second = first ? stored_vector(word.substr(end)) : std::nullopt) return {*first, *second};
  }
  return {};
}

float dot_product(const Meaning::Vector& a, const Meaning::Vector& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0F);
}

}  // namespace

Meaning::Meaning(const std::vector<std::string>& words) {
  for (const std::string& word : words) {
    if (is_digit(word.front())) continue;
    for (const Vector& vector : vectors_of(word)) add(vector);
  }
  normalise();
}

double Meaning::closeness(const Meaning& other) const {
  return is_known_ && other.is_known_ ? dot_product(vector_, other.vector_) : kUnknown;
}

double Meaning::along(const std::vector<float>& direction) const {
  if (!is_known_ || direction.size() != kSize) return kUnknown;
  return std::inner_product(vector_.begin(), vector_.end(), direction.begin(), 0.0F);
}

void Meaning::add(const Vector& more) { std::ranges::transform(vector_, more, vector_.begin(), std::plus()); }

void Meaning::normalise() {
  const float length = std::sqrt(dot_product(vector_, vector_));
  is_known_ = length > 0;
  for (float& number : vector_) number = is_known_ ? number / length : 0;
}

}  // namespace autoprep
