#pragma once

#include <string>
#include <string_view>

#include "export/export.hpp"

// The Python that the pandas and spark targets have in common: all but the functions that work on a whole table.
namespace autoprep {

struct PythonFlavour {
  std::string engine;
  std::string usage;
  std::string_view imports;
  // Definitions with two blank lines between them, of which the script gets those that it needs: read, respell,
  // drop_missing, unpivot, pivot, transpose, derive, cell, constant, piece, substring, concatenate, matched_rows, save.
  std::string_view library;
};

Export export_python(const Plan& plan, const ExportOptions& options, const PythonFlavour& flavour);

// Definitions of the functions on one cell and on a header, in the form of a flavour's library.
std::string python_shared_functions();

}  // namespace autoprep
