# Puts files into a target through the assembler's .incbin, and defines embedded_file() of base/embedded.hpp for them.
# These are the models, and every file in src/ that is not C++.
function(autoprep_embed_files target root)
  file(GLOB_RECURSE names CONFIGURE_DEPENDS RELATIVE ${root} ${root}/models/* ${root}/src/*)
  list(FILTER names EXCLUDE REGEX "\\.(cpp|hpp|md|pyc)$|~$|/\\.")
  foreach(name ${names})
    set(path ${root}/${name})
    string(MAKE_C_IDENTIFIER autoprep_${name} symbol)
    file(SIZE ${path} size)
    file(SHA1 ${path} digest)
    # The digest makes the generated source change whenever a file does.
    string(APPEND definitions "// ${digest}\nextern \"C\" const char ${symbol}[];\n"
           "asm(R\"(.pushsection .rodata\n.globl ${symbol}\n.hidden ${symbol}\n${symbol}: .incbin \"${path}\"\n.popsection)\");\n")
    string(APPEND lookups "  if (path == \"${name}\") return {${symbol}, ${size}};\n")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
  endforeach()
  file(CONFIGURE OUTPUT embedded_files.cpp @ONLY CONTENT [[
#include <stdexcept>
#include <string>

#include "base/embedded.hpp"
@definitions@
std::string_view autoprep::embedded_file(std::string_view path) {
@lookups@  throw std::logic_error(std::string(path) + " was not built into this executable");
}
]])
  target_sources(${target} PRIVATE ${PROJECT_BINARY_DIR}/embedded_files.cpp)
endfunction()
