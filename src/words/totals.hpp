#pragma once

#include <string>
#include <utility>
#include <vector>

// The words in totals.txt. All words here are as fold_accents gives them.
namespace autoprep {

const std::vector<std::string>& total_words();
const std::vector<std::string>& grand_total_labels();

bool labels_a_total(const std::vector<std::string>& words);
// Whether a header of these words says that its column sums up others.
bool heads_a_total(const std::vector<std::string>& words);
// Whether such a header has a word that, between other columns, more likely names a grade or a category.
bool is_total_only_at_the_end(const std::vector<std::string>& words);
// Whether a category of these words holds the others, as "World" and "Total" do, or may, as "All ages" does.
bool names_the_whole(const std::vector<std::string>& words);
bool speaks_of_all(const std::vector<std::string>& words);
bool labels_a_statistic(const std::vector<std::string>& words);
// The positions of each two labels that differ only in such words as low and high, the low one first.
std::vector<std::pair<std::size_t, std::size_t>> lows_and_highs(std::vector<std::vector<std::string>> labels);

}  // namespace autoprep
