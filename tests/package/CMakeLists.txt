# A user's project, which `try` copies out of the checkout. It takes bitroot from an installed
# package, or from the git URL in FROM_GIT.
cmake_minimum_required(VERSION 3.21)
project(consumer C)

if(FROM_GIT)
  include(FetchContent)
  FetchContent_Declare(bitroot GIT_REPOSITORY ${FROM_GIT} GIT_TAG main)
  FetchContent_MakeAvailable(bitroot)
else()
  find_package(bitroot 0.1 REQUIRED)
endif()

add_executable(with_shared consumer.c)
target_link_libraries(with_shared PRIVATE bitroot::bitroot)
add_executable(with_static consumer.c)
target_link_libraries(with_static PRIVATE bitroot::static)
