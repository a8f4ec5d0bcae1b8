# Defines bitroot::mpfi, which brings MPFR and GMP with it, or else sets bitroot_missing to a
# message. The build uses this file, and so does the installed package.
set(bitroot_missing "")
set(bitroot_below "")
foreach(bitroot_name gmp mpfr mpfi)
  find_path(BITROOT_${bitroot_name}_INCLUDE_DIR ${bitroot_name}.h)
  find_library(BITROOT_${bitroot_name}_LIBRARY ${bitroot_name})
  if(NOT BITROOT_${bitroot_name}_INCLUDE_DIR OR NOT BITROOT_${bitroot_name}_LIBRARY)
    string(APPEND bitroot_missing
           "bitroot needs ${bitroot_name} (on Debian, the package lib${bitroot_name}-dev).\n")
  elseif(NOT bitroot_missing AND NOT TARGET bitroot::${bitroot_name})
    add_library(bitroot::${bitroot_name} UNKNOWN IMPORTED)
    set_target_properties(bitroot::${bitroot_name} PROPERTIES
      IMPORTED_LOCATION "${BITROOT_${bitroot_name}_LIBRARY}"
      INTERFACE_INCLUDE_DIRECTORIES "${BITROOT_${bitroot_name}_INCLUDE_DIR}"
      INTERFACE_LINK_LIBRARIES "${bitroot_below}")
  endif()
  set(bitroot_below bitroot::${bitroot_name})
endforeach()
unset(bitroot_below)
