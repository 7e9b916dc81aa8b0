# What is installed, and the Debian package of it.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

add_executable(sheaf_describe describe.cpp completions.cpp manual_page.cpp)
target_link_libraries(sheaf_describe PRIVATE sheaf_apps_cli sheaf_warnings)
target_compile_options(sheaf_describe PRIVATE -O0)
set(described sheaf.1 sheaf.bash _sheaf sheaf.fish)
add_custom_command(OUTPUT ${described} COMMAND sheaf_describe DEPENDS sheaf_describe
                   COMMENT "Writing the manual page and the completions" VERBATIM)
add_custom_target(installable ALL DEPENDS sheaf sheaf_apps_api ${described})

set(here "${CMAKE_CURRENT_BINARY_DIR}")
set(root "${PROJECT_SOURCE_DIR}")
set(share "${CMAKE_INSTALL_DATADIR}")
install(TARGETS sheaf)
install(FILES "${here}/sheaf.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES "${here}/sheaf.bash" DESTINATION "${share}/bash-completion/completions" RENAME sheaf)
install(FILES "${here}/_sheaf" DESTINATION "${share}/zsh/site-functions")
install(FILES "${here}/sheaf.fish" DESTINATION "${share}/fish/vendor_completions.d")
# These keep their places in the checkout, so that the manual's links and commands hold.
install(DIRECTORY "${root}/docs" "${root}/examples" "${root}/fix" "${root}/rulebook" "${root}/sources"
        DESTINATION "${share}/sheaf" PATTERN __pycache__ EXCLUDE PATTERN build EXCLUDE)
install(FILES "${root}/README.md" "${root}/CHANGELOG.md" "${root}/LICENSE" DESTINATION "${share}/sheaf")
# scripts/browser makes it, with another compiler.
install(FILES "${PROJECT_BINARY_DIR}/sheaf.html" DESTINATION "${share}/sheaf" OPTIONAL)
install(FILES "${root}/LICENSE" DESTINATION "${CMAKE_INSTALL_DOCDIR}" RENAME copyright)

set(package "${CMAKE_INSTALL_LIBDIR}/cmake/sheaf")
install(TARGETS sheaf_apps_api EXPORT sheaf INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(DIRECTORY "${root}/include/sheaf" TYPE INCLUDE)
install(EXPORT sheaf NAMESPACE sheaf:: FILE sheafConfig.cmake DESTINATION "${package}")
write_basic_package_version_file(sheafConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES "${here}/sheafConfigVersion.cmake" DESTINATION "${package}")

set(CPACK_GENERATOR DEB)
set(CPACK_SOURCE_GENERATOR "")
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_PACKAGE_CONTACT "The Sheaf authors")
set(CPACK_PACKAGE_DIRECTORY "${PROJECT_BINARY_DIR}")
set(CPACK_PACKAGE_DESCRIPTION "Sheaf clears, values, margins and reconciles an account of grain futures and
options, and runs a market in the five options on wheat and corn spreads. This
package has the program, the C++ library with its headers, the manual and the
example books.")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ
    WORLD_EXECUTE)
set(CPACK_PRE_BUILD_SCRIPTS "${CMAKE_CURRENT_SOURCE_DIR}/DebianLayout.cmake")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION misc)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
include(CPack)
