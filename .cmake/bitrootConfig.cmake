# find_package(bitroot) defines bitroot::bitroot (shared) and bitroot::static.
include("${CMAKE_CURRENT_LIST_DIR}/bitrootDependencies.cmake")
if(bitroot_missing)
  set(bitroot_FOUND FALSE)
  set(bitroot_NOT_FOUND_MESSAGE "${bitroot_missing}")
  return()
endif()
include("${CMAKE_CURRENT_LIST_DIR}/bitrootTargets.cmake")
