# Puts files into a target through the assembler's .incbin, and defines embedded_file() of base/embedded.hpp for them.
# These are the models, and every file in src/ that is not C++. Trees go in packed, under the name of their .ubj file.
# A manifest also goes in as MessagePack, under its name plus .packed.
function(autoprep_embed_files target root)
  add_executable(pack_trees ${root}/src/pack_trees/main.cpp ${root}/src/model/packed_trees.cpp
                            ${root}/src/model/ubjson.cpp)
  # A fuzzer's options would give it a second main().
  set_target_properties(pack_trees PROPERTIES INCLUDE_DIRECTORIES ${root}/src COMPILE_OPTIONS "" LINK_OPTIONS ""
                                              UNITY_BUILD OFF)
  target_link_libraries(pack_trees PRIVATE nlohmann_json::nlohmann_json)

  file(GLOB_RECURSE names CONFIGURE_DEPENDS RELATIVE ${root} ${root}/models/* ${root}/src/*)
  list(FILTER names EXCLUDE REGEX "\\.(cpp|hpp|md|pyc)$|~$|/\\.")
  list(APPEND names models/manifest.json.packed models/reader/manifest.json.packed)
  foreach(name ${names})
    set(path ${root}/${name})
    string(MAKE_C_IDENTIFIER autoprep_${name} symbol)
    if(name MATCHES "\\.(ubj|packed)$")
      string(REGEX REPLACE "\\.packed$" "" saved ${path})
      set(path ${PROJECT_BINARY_DIR}/${symbol}.packed)
      add_custom_command(OUTPUT ${path} COMMAND pack_trees ${saved} ${path} DEPENDS pack_trees ${saved})
    endif()
    list(APPEND paths ${path})
    string(APPEND definitions "extern \"C\" const char ${symbol}[], ${symbol}_end[];\n"
           "asm(R\"(.pushsection .rodata\n.globl ${symbol}, ${symbol}_end\n.hidden ${symbol}, ${symbol}_end\n.balign 8\n"
           "${symbol}: .incbin \"${path}\"\n${symbol}_end:\n.popsection)\");\n")
    string(APPEND lookups "  if (path == \"${name}\") return {${symbol}, ${symbol}_end};\n")
  endforeach()
  file(CONFIGURE OUTPUT embedded_files.cpp @ONLY CONTENT [[
// ccache:disable, since it can't see what the assembler reads.
#include <stdexcept>
#include <string>

#include "base/embedded.hpp"
@definitions@
std::string_view autoprep::embedded_file(std::string_view path) {
@lookups@  throw std::logic_error(std::string(path) + " was not built into this executable");
}
]])
  set_source_files_properties(${PROJECT_BINARY_DIR}/embedded_files.cpp PROPERTIES OBJECT_DEPENDS "${paths}"
                                                                                  SKIP_UNITY_BUILD_INCLUSION ON)
  target_sources(${target} PRIVATE ${PROJECT_BINARY_DIR}/embedded_files.cpp)
endfunction()
