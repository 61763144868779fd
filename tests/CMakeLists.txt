find_package(Catch2 REQUIRED)

add_executable(unit_tests unit_main.cpp)
autoprep_add_folder(unit_tests tests/unit)
target_link_libraries(unit_tests PRIVATE autoprep_library Catch2::Catch2)
target_compile_definitions(unit_tests PRIVATE AUTOPREP_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
# Optimising Catch2's macros takes far longer than running them.
target_compile_options(unit_tests PRIVATE -O0)
add_test(NAME unit COMMAND unit_tests)
