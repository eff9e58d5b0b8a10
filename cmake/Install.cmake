# `cmake --install` and the Debian package. Nothing installed depends on where it is, so the tree can be moved.

include(CMakePackageConfigHelpers)

set(packaging ${PROJECT_SOURCE_DIR}/resources/packaging)
set(data ${CMAKE_INSTALL_DATADIR}/nos)

# The programs look for their helpers here, from their own folder.
cmake_path(APPEND CMAKE_INSTALL_BINDIR .. libexec nos OUTPUT_VARIABLE helpers)
cmake_path(NORMAL_PATH helpers)

install(TARGETS nos COMPONENT engine)
install(TARGETS nos-graphviz nos-sbml DESTINATION ${helpers} COMPONENT engine)
install(FILES ${packaging}/nos.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT engine)
install(DIRECTORY resources/schema DESTINATION ${data} COMPONENT engine)
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/nos-studio COMPONENT docs)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/nos-studio COMPONENT docs)

add_executable(nos-write-examples ${packaging}/write_examples.cpp)
set_target_properties(nos-write-examples PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(nos-write-examples PRIVATE nos_examples nos_io)
add_custom_command(TARGET nos-write-examples POST_BUILD
    COMMAND ${CMAKE_COMMAND} -E rm -rf ${PROJECT_BINARY_DIR}/examples
    COMMAND nos-write-examples ${PROJECT_BINARY_DIR}/examples)
install(DIRECTORY ${PROJECT_BINARY_DIR}/examples DESTINATION ${data} COMPONENT engine)

if(TARGET nos-mpi)
    install(TARGETS nos-mpi COMPONENT mpi)
    install(FILES ${packaging}/nos-mpi.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT mpi)
    set(CPACK_DEBIAN_PACKAGE_SUGGESTS "openmpi-bin, spin")
else()
    set(CPACK_DEBIAN_PACKAGE_SUGGESTS "spin")
endif()

# dpkg-shlibdeps finds the libraries that are linked. These are what is loaded at run time: Graphviz's layout plugins
# are in libgvc6, and Qt's X11 plugin is in libqt6gui6.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libgvc6, fonts-dejavu-core")
if(TARGET nos-studio)
    install(TARGETS nos-studio COMPONENT studio)
    install(FILES ${packaging}/nos-studio.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT studio)
    install(FILES ${packaging}/nos-studio.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications COMPONENT studio)
    install(FILES ${packaging}/nos-studio.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages COMPONENT studio)
    install(FILES resources/icons/app.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps
        RENAME nos-studio.svg COMPONENT studio)
    string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", libqt6svg6, qt6-qpa-plugins")
    set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "shared-mime-info, hicolor-icon-theme, qt6-wayland")
endif()

set(package ${CMAKE_INSTALL_LIBDIR}/cmake/nos)
install(TARGETS nos_api EXPORT nos LIBRARY COMPONENT library FILE_SET HEADERS COMPONENT library)
install(EXPORT nos NAMESPACE nos:: FILE nos-config.cmake DESTINATION ${package} COMPONENT library)
write_basic_package_version_file(nos-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/nos-config-version.cmake DESTINATION ${package} COMPONENT library)
install(DIRECTORY core/api/example/ DESTINATION ${data}/library-example COMPONENT library)

set(CPACK_GENERATOR DEB)
set(CPACK_SOURCE_GENERATOR "")
set(CPACK_PACKAGE_NAME nos-studio)
set(CPACK_PACKAGE_CONTACT "The NoS Studio project" CACHE STRING "The maintainer of the Debian package")
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "NoS Studio designs controllers for networks of nondeterministic finite-state
systems, level by level, and verifies, simulates and exports them. It has a
desktop editor, a command line and a C++ library.")
include(CPack)
