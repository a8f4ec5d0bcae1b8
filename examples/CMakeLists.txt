# Each example checks its own result, and so is a test too. They see the public API only.
include(CheckLanguage)
if(NOT CMAKE_CXX_COMPILER)
  unset(CMAKE_CXX_COMPILER CACHE) # one may have been installed since the last look
endif()
check_language(CXX)
file(GLOB examples CONFIGURE_DEPENDS *.c)
if(CMAKE_CXX_COMPILER)
  enable_language(CXX)
  file(GLOB examples CONFIGURE_DEPENDS *.c *.cpp)
endif()

foreach(source IN LISTS examples)
  get_filename_component(name ${source} NAME_WE)
  add_executable(example_${name} ${source})
  target_link_libraries(example_${name} PRIVATE bitroot::bitroot m)
  add_test(NAME example_${name} COMMAND example_${name})
endforeach()
