find_package(PkgConfig REQUIRED)
pkg_check_modules(SYSTEM_LIBRARIES REQUIRED IMPORTED_TARGET
                  expat libhwy libutf8proc libxxhash libzip sqlite3 tbb uchardet zlib)

# Only training needs XGBoost, and loads it by itself: by the name that a link would record, or else from where it is now.
find_library(XGBOOST_LIBRARY xgboost REQUIRED)
execute_process(COMMAND ${CMAKE_OBJDUMP} -p ${XGBOOST_LIBRARY} OUTPUT_VARIABLE headers COMMAND_ERROR_IS_FATAL ANY)
string(REGEX REPLACE ".*SONAME +([^\n]+).*" "\\1" XGBOOST_NAME "${headers}")
cmake_path(REPLACE_FILENAME XGBOOST_LIBRARY ${XGBOOST_NAME} OUTPUT_VARIABLE loaded_path)
set(XGBOOST_PATH ${loaded_path} CACHE INTERNAL "For scripts/bundle too")
set_source_files_properties(${CMAKE_CURRENT_LIST_DIR}/../src/model/booster.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
  COMPILE_DEFINITIONS "AUTOPREP_XGBOOST_NAME=\"${XGBOOST_NAME}\";AUTOPREP_XGBOOST_PATH=\"${XGBOOST_PATH}\"")

# Header-only, so needed to build the library but not to link against it.
find_package(Boost REQUIRED)
find_package(nlohmann_json REQUIRED)
find_path(CLI11_INCLUDE_DIR CLI/CLI.hpp REQUIRED)
find_path(FAST_FLOAT_INCLUDE_DIR fast_float/fast_float.h REQUIRED)

set(AUTOPREP_LIBRARIES PkgConfig::SYSTEM_LIBRARIES ${CMAKE_DL_LIBS})
