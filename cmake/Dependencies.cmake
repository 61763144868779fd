find_package(PkgConfig REQUIRED)
pkg_check_modules(SYSTEM_LIBRARIES REQUIRED IMPORTED_TARGET
                  expat libhwy libutf8proc libxxhash libzip sqlite3 tbb uchardet zlib)

# A library that few runs need is loaded by its one user: by the name that a link would record, or else from where it is.
function(autoprep_load_on_demand library source)
  find_library(${library}_FILE ${library} REQUIRED)
  execute_process(COMMAND ${CMAKE_OBJDUMP} -p ${${library}_FILE} OUTPUT_VARIABLE headers COMMAND_ERROR_IS_FATAL ANY)
  string(REGEX REPLACE ".*SONAME +([^\n]+).*" "\\1" name "${headers}")
  cmake_path(REPLACE_FILENAME ${library}_FILE ${name} OUTPUT_VARIABLE path)
  set_source_files_properties(${CMAKE_CURRENT_FUNCTION_LIST_DIR}/../${source} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
    COMPILE_DEFINITIONS "AUTOPREP_LIBRARY_NAME=\"${name}\";AUTOPREP_LIBRARY_PATH=\"${path}\"")
  set(AUTOPREP_LOADED ${AUTOPREP_LOADED} ${path} CACHE INTERNAL "For the packages")
endfunction()
unset(AUTOPREP_LOADED CACHE)
autoprep_load_on_demand(xgboost src/model/booster.cpp)
autoprep_load_on_demand(zip src/read/io/zip_archive.cpp)  # With OpenSSL, it would add a third to the start.
autoprep_load_on_demand(sqlite3 src/read/formats/sqlite/database.cpp)

# Header-only, so needed to build the library but not to link against it.
find_package(Boost REQUIRED)
find_package(nlohmann_json REQUIRED)
find_path(CLI11_INCLUDE_DIR CLI/CLI.hpp REQUIRED)
find_path(FAST_FLOAT_INCLUDE_DIR fast_float/fast_float.h REQUIRED)

set(AUTOPREP_LIBRARIES PkgConfig::SYSTEM_LIBRARIES ${CMAKE_DL_LIBS})
