sheaf_pytest(release)
set_property(TEST release APPEND PROPERTY ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/python")

# A user's program, which sees the installed headers alone and has only the C++20 that they ask for.
add_executable(test_release_cpp every_name.cpp)
target_link_libraries(test_release_cpp PRIVATE sheaf_apps_api)
target_compile_options(test_release_cpp PRIVATE -O0)
set_target_properties(test_release_cpp PROPERTIES CXX_STANDARD 20)
sheaf_add_test(release_cpp test_release_cpp "${CMAKE_CURRENT_SOURCE_DIR}/book/first-half")

# The same program with release 1.0.0's own headers stands for a binary that was built then and is not built again.
add_executable(test_release_binary every_name.cpp)
target_include_directories(test_release_binary BEFORE PRIVATE released/include)
target_link_libraries(test_release_binary PRIVATE sheaf_apps_api)
target_compile_options(test_release_binary PRIVATE -O0)
set_target_properties(test_release_binary PROPERTIES CXX_STANDARD 20)
sheaf_add_test(release_binary test_release_binary "${CMAKE_CURRENT_SOURCE_DIR}/book/first-half")
