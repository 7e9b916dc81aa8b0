if(NOT SHEAF_FUZZ)
  sheaf_test(fuzz sheaf_apps_files sheaf_import_statements PkgConfig::libzip)
  return()
endif()

# scripts/fuzz comes here, with Clang: one libFuzzer program for each folder of inputs.
add_library(fuzz_targets STATIC targets.cpp)
target_include_directories(fuzz_targets PUBLIC "${PROJECT_SOURCE_DIR}/tests")
target_link_libraries(fuzz_targets PUBLIC sheaf_apps_files sheaf_import_statements PkgConfig::libzip)
set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
foreach(target sheaf_base sheaf_rulebook sheaf_import_tables sheaf_import_book sheaf_import_native sheaf_import_cme
               sheaf_import_vendors sheaf_import_sources sheaf_import_brokers
               sheaf_import_statements sheaf_import fuzz_targets)
  target_compile_options(${target} PRIVATE -O1 -gline-tables-only -fsanitize=fuzzer-no-link ${sanitizers})
endforeach()

file(GLOB names RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}/inputs" CONFIGURE_DEPENDS inputs/*)
foreach(name IN LISTS names)
  add_executable(fuzz_${name} driver/main.cpp)
  target_compile_definitions(fuzz_${name} PRIVATE SHEAF_FUZZ_TARGET="${name}")
  target_link_libraries(fuzz_${name} PRIVATE fuzz_targets)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer ${sanitizers})
endforeach()
