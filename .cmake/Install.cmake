# Installing and packaging. No installed file names the prefix, so the tree can be moved.
include(CMakePackageConfigHelpers)
set(cmake_dir ${CMAKE_INSTALL_LIBDIR}/cmake/bitroot)

install(TARGETS bitroot_shared bitroot_static EXPORT bitrootTargets)
install(DIRECTORY include/ TYPE INCLUDE)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(DIRECTORY docs examples TYPE DOC PATTERN CMakeLists.txt EXCLUDE)
install(FILES README.md TYPE DOC OPTIONAL)
if(BITROOT_PROGRAM)
  install(TARGETS bitroot_program)
  install(FILES cli/bitroot.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()

install(EXPORT bitrootTargets NAMESPACE bitroot:: DESTINATION ${cmake_dir})
write_basic_package_version_file(bitrootConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES .cmake/bitrootConfig.cmake .cmake/bitrootDependencies.cmake
              ${PROJECT_BINARY_DIR}/bitrootConfigVersion.cmake DESTINATION ${cmake_dir})

file(RELATIVE_PATH pc_to_include ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
     ${CMAKE_INSTALL_FULL_INCLUDEDIR})
list(JOIN bitroot_private_flags " " installed_private_flags)
configure_file(.cmake/bitroot.pc.in bitroot.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/bitroot.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The bitroot authors")
  set(CPACK_PACKAGE_DESCRIPTION
      "A C library and a program that isolate, count and refine roots, with proof.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libgmp-dev, libmpfr-dev, libmpfi-dev")
  set(CPACK_SOURCE_GENERATOR TGZ)
  set(CPACK_SOURCE_PACKAGE_FILE_NAME bitroot-${PROJECT_VERSION})
  set(CPACK_VERBATIM_VARIABLES ON)
  string(REGEX REPLACE "[][+.*?()^$|]" "\\\\\\0" root "${PROJECT_SOURCE_DIR}")
  set(CPACK_SOURCE_IGNORE_FILES "^${root}/build" "/\\.git(/|$)" "/__pycache__/" "/\\.mypy_cache/")
  include(CPack)
endif()
