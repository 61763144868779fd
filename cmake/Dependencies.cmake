find_package(PkgConfig REQUIRED)
pkg_check_modules(SYSTEM_LIBRARIES REQUIRED IMPORTED_TARGET
                  expat libhwy libutf8proc libxxhash libzip sqlite3 tbb uchardet zlib)

# Only training needs XGBoost, and loads it by itself: by the name of its file, or else from where it is now.
find_library(XGBOOST_LIBRARY xgboost REQUIRED)
file(REAL_PATH ${XGBOOST_LIBRARY} XGBOOST_PATH)
cmake_path(GET XGBOOST_PATH FILENAME XGBOOST_NAME)

# Header-only, so needed to build the library but not to link against it.
find_package(Boost REQUIRED)
find_package(nlohmann_json REQUIRED)
find_path(CLI11_INCLUDE_DIR CLI/CLI.hpp REQUIRED)
find_path(FAST_FLOAT_INCLUDE_DIR fast_float/fast_float.h REQUIRED)

set(AUTOPREP_LIBRARIES PkgConfig::SYSTEM_LIBRARIES ${CMAKE_DL_LIBS})
