cmake_minimum_required(VERSION 3.25)
project(autoprep VERSION 1.0.0 DESCRIPTION "Predicts how raw tables are reshaped and joined" LANGUAGES C CXX)

option(AUTOPREP_TESTS "Build the unit tests" ON)
option(AUTOPREP_WERROR "Treat compiler warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_options("$<$<COMPILE_LANGUAGE:CXX>:-Wall;-Wextra;-Wshadow;-Wno-missing-field-initializers>")
# In a unit as large as a folder, GCC would stop inlining even string_view's members.
add_compile_options($<$<COMPILE_LANG_AND_ID:CXX,GNU>:--param=inline-unit-growth=150>)
if(AUTOPREP_WERROR)
  # GCC 12 sees overlapping copies in "text" + std::string where there are none (its bug 105329).
  add_compile_options(-Werror $<$<COMPILE_LANG_AND_ID:CXX,GNU>:-Wno-restrict>)
endif()

include(cmake/Dependencies.cmake)
include(cmake/Embed.cmake)
include(cmake/Sources.cmake)

add_library(autoprep_library STATIC)
set_target_properties(autoprep_library PROPERTIES OUTPUT_NAME autoprep)
foreach(folder base words table model read ops join search plan hints run predict export report train api)
  autoprep_add_folder(autoprep_library src/${folder})
endforeach()
target_include_directories(autoprep_library PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                                   $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>)
target_link_libraries(autoprep_library PUBLIC ${AUTOPREP_LIBRARIES})
set_source_files_properties(src/api/version.cpp PROPERTIES COMPILE_DEFINITIONS AUTOPREP_VERSION="${PROJECT_VERSION}")
autoprep_embed_files(autoprep_library ${PROJECT_SOURCE_DIR})

add_executable(autoprep)
autoprep_add_folder(autoprep src/cli)
target_link_libraries(autoprep PRIVATE autoprep_library)
# Only Highway's headers are used once optimised, and loading its library would cost 5 ms a run.
target_link_options(autoprep PRIVATE -Wl,--as-needed)

add_executable(train_reader EXCLUDE_FROM_ALL)
autoprep_add_folder(train_reader src/train_reader)
target_link_libraries(train_reader PRIVATE autoprep_library)

include(cmake/Install.cmake)

if(AUTOPREP_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
