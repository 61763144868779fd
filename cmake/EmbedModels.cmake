# Puts the files of models/ into the library, through the assembler's .incbin.
file(GLOB model_files CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/models
     ${PROJECT_SOURCE_DIR}/models/*.ubj ${PROJECT_SOURCE_DIR}/models/*.bin ${PROJECT_SOURCE_DIR}/models/*.json)
foreach(name ${model_files})
  set(path ${PROJECT_SOURCE_DIR}/models/${name})
  string(MAKE_C_IDENTIFIER autoprep_${name} symbol)
  file(SIZE ${path} size)
  file(SHA1 ${path} digest)
  # The digest makes the generated source change whenever a model does.
  string(APPEND definitions "// ${digest}\nextern \"C\" const char ${symbol}[];\n"
         "asm(R\"(.pushsection .rodata\n.globl ${symbol}\n.hidden ${symbol}\n${symbol}: .incbin \"${path}\"\n.popsection)\");\n")
  string(APPEND lookups "  if (name == \"${name}\") return {${symbol}, ${size}};\n")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
endforeach()
file(CONFIGURE OUTPUT embedded_models.cpp @ONLY CONTENT [[
#include "model/embedded.hpp"
@definitions@
std::string_view autoprep::embedded_model_file(std::string_view name) {
@lookups@  return name.substr(0, 0);
}
]])
target_sources(autoprep_library PRIVATE ${PROJECT_BINARY_DIR}/embedded_models.cpp)
