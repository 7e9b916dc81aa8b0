sheaf_pytest(server)

# The program with only the layers that start threads compiled again, under ThreadSanitizer. It costs a fraction of the
# preset `tsan`, which instruments every layer.
add_executable(sheaf_tsan EXCLUDE_FROM_ALL "${PROJECT_SOURCE_DIR}/src/cli/main.cpp")
target_link_libraries(sheaf_tsan PRIVATE sheaf_cli)
target_link_options(sheaf_tsan PRIVATE -fsanitize=thread)
set_target_properties(sheaf_tsan PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
foreach(layer venue server fix)
  get_target_property(sources sheaf_${layer} SOURCES)
  list(FILTER sources EXCLUDE REGEX "/embedded_")
  add_library(tsan_${layer} OBJECT EXCLUDE_FROM_ALL ${sources})
  foreach(property INCLUDE_DIRECTORIES COMPILE_DEFINITIONS)
    set_property(TARGET tsan_${layer} PROPERTY ${property} $<TARGET_PROPERTY:sheaf_${layer},${property}>)
  endforeach()
  target_compile_options(tsan_${layer} PRIVATE -O0 -g1 -fsanitize=thread -Wno-tsan)
  set_target_properties(tsan_${layer} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  target_link_libraries(sheaf_tsan PRIVATE tsan_${layer})
endforeach()
