sheaf_test(fix sheaf_live_fix)

# The same tests over the rooms that tests/live/http compiles under ThreadSanitizer, which come first so that they are used.
add_executable(test_fix_tsan EXCLUDE_FROM_ALL $<TARGET_OBJECTS:tsan_live> $<TARGET_OBJECTS:test_fix>)
target_link_libraries(test_fix_tsan PRIVATE sheaf_live_fix sheaf_live_http sheaf_live_demo GTest::gmock GTest::gtest_main)
target_link_options(test_fix_tsan PRIVATE -fsanitize=thread)
set_target_properties(test_fix_tsan PROPERTIES LINKER_LANGUAGE CXX)
