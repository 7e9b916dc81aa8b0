find_package(GTest REQUIRED)

# sheaf_test(name libraries...) builds this folder as test_<name>.
function(sheaf_test name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(test_${name} ${sources})
  target_include_directories(test_${name} PRIVATE "${PROJECT_SOURCE_DIR}/tests")
  target_link_libraries(test_${name} PRIVATE ${ARGN} GTest::gmock GTest::gtest_main sheaf_warnings)
  # Optimising tests costs more time than it saves.
  target_compile_options(test_${name} PRIVATE -O0)
  add_test(NAME ${name} COMMAND test_${name} --gtest_brief=1)
  set_tests_properties(${name} PROPERTIES TIMEOUT 600 ENVIRONMENT
                       "SHEAF_SOURCE_DIR=${PROJECT_SOURCE_DIR};SHEAF_PROGRAM=${PROJECT_BINARY_DIR}/sheaf")
endfunction()

sheaf_add_folders(.)
