#pragma once

#include <array>
#include <string_view>

// The words of a plan's JSON form. Each list is in the order of its enumeration.
namespace autoprep {

inline constexpr std::string_view kPlanFormat = "autoprep-plan";
inline constexpr int kNewestPlanVersion = 2;

// The `op` of the runner-up that leaves a table as it is.
inline constexpr std::string_view kNoOperationName = "none";

inline constexpr std::array<std::string_view, 3> kCardinalityNames{"many_to_one", "one_to_one", "many_to_many"};
inline constexpr std::array<std::string_view, 3> kJoinOriginNames{"predicted", "declared", "pinned"};
inline constexpr std::array<std::string_view, 5> kLeniencyNames{"padding", "letter_case", "unicode_form",
                                                                "number_spelling", "date_spelling"};

}  // namespace autoprep
