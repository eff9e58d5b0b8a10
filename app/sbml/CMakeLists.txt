find_package(PkgConfig REQUIRED)
pkg_check_modules(SBML REQUIRED IMPORTED_TARGET libsbml)

add_executable(nos-sbml main.cpp)
target_link_libraries(nos-sbml PRIVATE PkgConfig::SBML Threads::Threads)
