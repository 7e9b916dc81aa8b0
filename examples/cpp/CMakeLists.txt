cmake_minimum_required(VERSION 3.20)
project(clear_book LANGUAGES CXX)

find_package(sheaf 1.0 REQUIRED)
add_executable(clear_book clear_book.cpp)
target_link_libraries(clear_book PRIVATE sheaf::sheaf)
