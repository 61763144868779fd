#pragma once

#include <memory>
#include <string_view>

#include "read/formats/delimited/rewriter.hpp"

// Tables as Markdown has them, and as database shells print them: cells between bars, and a rule under the header.
namespace autoprep {

bool has_markdown_table(std::string_view text);

// Leaves out the rule, and makes blank rows of the text around a table.
std::unique_ptr<Rewriter> markdown_rewriter();

}  // namespace autoprep
