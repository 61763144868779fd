#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <utility>
#include <vector>

namespace autoprep {

inline constexpr double kUnknown = std::numeric_limits<double>::quiet_NaN();

// part / whole, or 0 of nothing.
template <typename Part, typename Whole>
constexpr double ratio(Part part, Whole whole) {
  return whole == 0 ? 0.0 : static_cast<double>(part) / static_cast<double>(whole);
}

// Mean, spread and range of the known values added; each is unknown without any.
class Moments {
 public:
  void add(double value) {
    if (std::isnan(value)) return;
    ++count_;
    sum_ += value;
    squares_ += value * value;
    low_ = std::fmin(low_, value);
    high_ = std::fmax(high_, value);
  }
  std::size_t count() const { return count_; }
  double mean() const { return count_ == 0 ? kUnknown : ratio(sum_, count_); }
  double spread() const {
    return count_ == 0 ? kUnknown : std::sqrt(std::max(0.0, ratio(squares_, count_) - mean() * mean()));
  }
  double low() const { return low_; }
  double high() const { return high_; }

 private:
  std::size_t count_ = 0;
  double sum_ = 0;
  double squares_ = 0;
  double low_ = kUnknown;
  double high_ = kUnknown;
};

// The most frequent value, the smallest of equals, and its share.
template <typename Value>
std::pair<Value, double> commonest(std::vector<Value> values) {
  std::sort(values.begin(), values.end());
  Value best{};
  std::ptrdiff_t most = 0;
  for (auto run = values.begin(); run != values.end();) {
    const auto end = std::upper_bound(run, values.end(), *run);
    if (end - run > most) {
      best = *run;
      most = end - run;
    }
    run = end;
  }
  return {best, ratio(most, values.size())};
}

}  // namespace autoprep
