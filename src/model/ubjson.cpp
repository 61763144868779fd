#include "model/ubjson.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"

namespace autoprep {
namespace {

std::size_t width_of(char type) {
  switch (type) {
    case 'i':
    case 'U':
      return 1;
    case 'I':
      return 2;
    case 'l':
    case 'd':
      return 4;
    case 'L':
    case 'D':
      return 8;
    default:
      fail_damaged_trees();
  }
}

}  // namespace

void fail_damaged_trees() {
  throw InputError(
      "a model's trees are not as `autoprep train` writes them. Train the models again, or leave out --models.");
}

void UbjsonCursor::object(const std::function<void(std::string_view)>& member) {
  expect("{");
  while (!rest_.starts_with('}')) {
    const std::string_view key = take(count());
    const std::size_t left = rest_.size();
    member(key);
    if (rest_.size() == left) skip();
  }
  expect("}");
}

void UbjsonCursor::array(const std::function<void()>& item) {
  expect("[#");
  for (std::size_t left = count(); left > 0; --left) item();
}

PackedNumbers UbjsonCursor::packed_array() {
  expect("[$");
  const std::size_t width = width_of(take(1).front());
  expect("#");
  return {take(count() * width), width};
}

std::string_view UbjsonCursor::text() {
  expect("S");
  return take(count());
}

std::size_t UbjsonCursor::count() {
  const std::size_t width = width_of(take(1).front());
  return PackedNumbers(take(width), width)[0];
}

void UbjsonCursor::skip() {
  if (++depth_ > limits::kNesting) fail_damaged_trees();
  if (rest_.starts_with("[$")) {
    packed_array();
  } else if (rest_.starts_with('[')) {
    array([&] { skip(); });
  } else if (rest_.starts_with('{')) {
    object([](std::string_view /*key*/) {});
  } else if (rest_.starts_with('S')) {
    text();
  } else {
    count();
  }
  --depth_;
}

std::string_view UbjsonCursor::take(std::size_t bytes) {
  if (bytes > rest_.size()) fail_damaged_trees();
  const std::string_view taken = rest_.substr(0, bytes);
  rest_.remove_prefix(bytes);
  return taken;
}

void UbjsonCursor::expect(std::string_view marks) {
  if (take(marks.size()) != marks) fail_damaged_trees();
}

}  // namespace autoprep
