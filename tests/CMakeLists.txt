find_package(GTest REQUIRED)
# Debian's packages are for its own Python, which need not be first on the path.
find_program(SHEAF_SYSTEM_PYTHON python3 HINTS /usr/bin REQUIRED)

function(sheaf_add_test name)
  add_test(NAME ${name} COMMAND ${ARGN})
  set_tests_properties(${name} PROPERTIES TIMEOUT 600 ENVIRONMENT
                       "SHEAF_SOURCE_DIR=${PROJECT_SOURCE_DIR};SHEAF_PROGRAM=${PROJECT_BINARY_DIR}/sheaf")
endfunction()

# Every suite reads these headers, which takes longer than most of them run.
if(SHEAF_WHOLES)
  file(CONFIGURE OUTPUT common_headers.cpp CONTENT "")
  add_executable(sheaf_test_headers EXCLUDE_FROM_ALL "${CMAKE_CURRENT_BINARY_DIR}/common_headers.cpp")
  target_link_libraries(sheaf_test_headers PRIVATE sheaf_base GTest::gmock GTest::gtest_main sheaf_warnings)
  target_compile_options(sheaf_test_headers PRIVATE -O0)
  target_precompile_headers(sheaf_test_headers PRIVATE <algorithm> <chrono> <cmath> <deque> <expected> <filesystem>
                            <fstream> <functional> <map> <ranges> <set> <span> <variant> <gmock/gmock.h>
                            <engine/exchange.hpp> <results/results.hpp> <run/run.hpp>)
endif()

# sheaf_test(name libraries...) builds this folder as test_<name>.
function(sheaf_test name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(test_${name} ${sources})
  target_include_directories(test_${name} PRIVATE "${PROJECT_SOURCE_DIR}/tests")
  target_link_libraries(test_${name} PRIVATE ${ARGN} GTest::gmock GTest::gtest_main sheaf_warnings)
  # Optimising tests costs more time than it saves.
  target_compile_options(test_${name} PRIVATE -O0)
  # The library's tests see only what its users do.
  if(SHEAF_WHOLES AND NOT sheaf_apps_api IN_LIST ARGN)
    target_precompile_headers(test_${name} REUSE_FROM sheaf_test_headers)
  endif()
  sheaf_add_test(${name} test_${name} --gtest_brief=1)
endfunction()

# sheaf_pytest(name) runs this folder's Python tests, which use the program as a user does.
function(sheaf_pytest name)
  sheaf_add_test(${name} ${SHEAF_SYSTEM_PYTHON} -B -m pytest -q -rs -p no:cacheprovider "${CMAKE_CURRENT_SOURCE_DIR}")
endfunction()

sheaf_add_folders(.)
