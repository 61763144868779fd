include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

# The program, with the man page and the completion scripts that it prints from its own command definitions.
add_custom_command(TARGET autoprep POST_BUILD
  COMMAND autoprep man > autoprep.1
  COMMAND autoprep completion bash > autoprep.bash
  COMMAND autoprep completion zsh > autoprep.zsh
  BYPRODUCTS autoprep.1 autoprep.bash autoprep.zsh
  WORKING_DIRECTORY ${PROJECT_BINARY_DIR})
install(TARGETS autoprep COMPONENT program)
install(FILES ${PROJECT_BINARY_DIR}/autoprep.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT program)
install(FILES ${PROJECT_BINARY_DIR}/autoprep.bash RENAME autoprep
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions COMPONENT program)
install(FILES ${PROJECT_BINARY_DIR}/autoprep.zsh RENAME _autoprep
        DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions COMPONENT program)
install(FILES integrations/spark_batch.py DESTINATION ${CMAKE_INSTALL_DATADIR}/autoprep COMPONENT program)
install(FILES LICENSE RENAME copyright TYPE DOC COMPONENT program)

# The manual is one folder, so its links to the models' pages point to their copies there.
set(model_pages CARD.md reader/CARD.md words/README.md)
set(installed_pages model-card.md reader-card.md word-vectors.md)
file(GLOB pages RELATIVE ${PROJECT_SOURCE_DIR} CONFIGURE_DEPENDS docs/*.md)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${pages})
foreach(page IN LISTS pages)
  file(READ ${page} text)
  foreach(source copy IN ZIP_LISTS model_pages installed_pages)
    string(REPLACE "(../models/${source})" "(${copy})" text "${text}")
  endforeach()
  file(WRITE ${PROJECT_BINARY_DIR}/${page} "${text}")
  install(FILES ${PROJECT_BINARY_DIR}/${page} TYPE DOC COMPONENT program)
endforeach()
foreach(source copy IN ZIP_LISTS model_pages installed_pages)
  install(FILES models/${source} RENAME ${copy} TYPE DOC COMPONENT program)
endforeach()
install(DIRECTORY docs/ TYPE DOC COMPONENT program PATTERN *.md EXCLUDE)

# The library, for find_package(autoprep).
set(linked_files "")
foreach(library IN LISTS AUTOPREP_LIBRARIES)
  if(TARGET ${library})
    get_target_property(library ${library} INTERFACE_LINK_LIBRARIES)
  endif()
  list(APPEND linked_files ${library})
endforeach()
set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/autoprep)
configure_package_config_file(cmake/autoprepConfig.cmake.in package/autoprepConfig.cmake
  INSTALL_DESTINATION ${config_folder} PATH_VARS CMAKE_INSTALL_LIBDIR CMAKE_INSTALL_INCLUDEDIR)
write_basic_package_version_file(package/autoprepConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(TARGETS autoprep_library COMPONENT library)
install(DIRECTORY include/ TYPE INCLUDE COMPONENT library)
install(DIRECTORY ${PROJECT_BINARY_DIR}/package/ DESTINATION ${config_folder} COMPONENT library)

# Two Debian packages, so that the program doesn't pull in what only a user of the library needs.
set(CPACK_GENERATOR DEB)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The autoprep project")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_NAME autoprep)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SECTION utils)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SHLIBDEPS ON)
# shlibdeps misses what is loaded on demand. libzip.so.4 is in the package libzip4, and libsqlite3.so.0 in libsqlite3-0.
list(TRANSFORM AUTOPREP_LOADED REPLACE "([0-9])\\.so\\." "\\1-.so." OUTPUT_VARIABLE loaded_packages)
list(TRANSFORM loaded_packages REPLACE ".*/(.+)\\.so\\." "\\1")
string(JOIN ", " CPACK_DEBIAN_PROGRAM_PACKAGE_DEPENDS ${loaded_packages})
set(CPACK_DEBIAN_PROGRAM_DESCRIPTION "Reads a folder of raw tables, and writes a plan that reshapes and joins them.")
set(CPACK_DEBIAN_LIBRARY_PACKAGE_NAME libautoprep-dev)
set(CPACK_DEBIAN_LIBRARY_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_LIBRARY_DESCRIPTION "The static library, its header and its CMake package.")
string(JOIN ", " CPACK_DEBIAN_LIBRARY_PACKAGE_DEPENDS
  libc6-dev libexpat1-dev libhwy-dev libsqlite3-dev libtbb-dev libuchardet-dev
  libutf8proc-dev libxxhash-dev libzip-dev zlib1g-dev)
include(CPack)
