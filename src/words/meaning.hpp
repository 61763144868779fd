#pragma once

#include <array>
#include <string>
#include <vector>

namespace autoprep {

// What some words mean, as a direction: "client" is near "customer", and "Peru" near "Kenya". It comes from the
// built-in word vectors, which scripts/words/vectors.py makes.
class Meaning {
 public:
  static constexpr std::size_t kSize = 64;
  using Vector = std::array<float, kSize>;

  Meaning() = default;
  // Of words as split_words gives them. Numbers and unknown words say nothing.
  explicit Meaning(const std::vector<std::string>& words);

  bool is_known() const { return is_known_; }
  // Of length 1, or all zeros.
  const Vector& vector() const { return vector_; }
  // The cosine; unknown if either meaning is.
  double closeness(const Meaning& other) const;
  // The dot product; unknown also if the direction is empty.
  double along(const std::vector<float>& direction) const;

 private:
  void add(const Vector& more);
  void normalise();

  Vector vector_{};
  bool is_known_ = false;
};

}  // namespace autoprep
