#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "base/phrases.hpp"
#include "plan/plan.hpp"

// The parts of a plan in words, for the text form, the report and messages.
namespace autoprep {

// What is unusual about how a table and its values are read; nothing for a plain CSV file.
std::vector<std::string> describe_reading(const TablePlan& table);
// The file, with its sheet or table.
std::string describe_place(const Source& source);
// Of a table of a whole plan: that, or where its parts are.
std::string describe_place(const TablePlan& table);
// What the reader noted about it, or about its parts.
std::vector<std::string> describe_notes(const TablePlan& table);
// One sentence for each local spelling of numbers or dates among the columns.
std::vector<std::string> describe_spellings(const std::vector<ColumnSpec>& columns);

// `nothing` stands for an alternative without an operation.
std::string describe(const StepAlternative& alternative, std::string_view nothing);
// Loans[Branch, Year].
std::string describe(const JoinEnd& end);
// Loans[Branch] -> Branches[Branch].
std::string describe(const JoinEnd& from, const JoinEnd& to);
// "many to one".
std::string describe(Cardinality cardinality);
std::string describe_kind(const Join& join);
// "4,981 of 5,000 rows find a key; 12 have none".
std::string describe(const JoinEvidence& evidence);
std::string describe(const Append& append);
// "letter case and outer white space".
std::string describe(const std::vector<Leniency>& overlooks);
std::string describe(const SearchReport& search);

// "97% likely", or what made it certain.
std::string describe_certainty(const Step& step);
std::string describe_certainty(const Append& append);
std::string describe_certainty(const Join& join);

}  // namespace autoprep
