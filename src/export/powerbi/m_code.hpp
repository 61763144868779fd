#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "export/code.hpp"

// Writing Power Query's language, M.
namespace autoprep {

std::string m_text(std::string_view text);
std::string m_list(const std::vector<std::string>& texts);

// The steps of a `let`, each on the one before.
class MLet {
 public:
  void add(const std::string& name, const std::string& expression);
  // The step before is the first argument.
  void call(const std::string& name, const std::string& function, std::vector<std::string> arguments = {});
  const std::string& last() const { return last_; }
  std::string text() const;

 private:
  std::string last_;
  NamePool names_;
  std::vector<std::string> lines_;
};

// The expressions in functions.m, by their names.
std::vector<CodeHelper> m_functions();

}  // namespace autoprep
