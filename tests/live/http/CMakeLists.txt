sheaf_pytest(http)

# The program with only the rooms that start threads compiled again, under ThreadSanitizer. It costs a fraction of the
# preset `tsan`, which instruments every room.
add_executable(sheaf_tsan EXCLUDE_FROM_ALL "${PROJECT_SOURCE_DIR}/src/apps/cli/main.cpp")
target_link_libraries(sheaf_tsan PRIVATE sheaf_apps_cli)
target_link_options(sheaf_tsan PRIVATE -fsanitize=thread)
set_target_properties(sheaf_tsan PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
foreach(room venue http fix)
  get_target_property(sources sheaf_live_${room} SOURCES)
  list(FILTER sources EXCLUDE REGEX "/embedded_|wall")
  add_library(tsan_${room} OBJECT EXCLUDE_FROM_ALL ${sources})
  foreach(property INCLUDE_DIRECTORIES COMPILE_DEFINITIONS)
    set_property(TARGET tsan_${room} PROPERTY ${property} $<TARGET_PROPERTY:sheaf_live_${room},${property}>)
  endforeach()
  target_compile_options(tsan_${room} PRIVATE -O0 -g1 -fsanitize=thread -Wno-tsan)
  set_target_properties(tsan_${room} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  target_link_libraries(sheaf_tsan PRIVATE tsan_${room})
endforeach()
