pkg_check_modules(HIGHWAY REQUIRED libhwy)
sheaf_room(USES base)
# Only its headers: kernels.cpp says why.
target_include_directories(sheaf_pricing SYSTEM PRIVATE ${HIGHWAY_INCLUDE_DIRS})

# The kernels are always optimised: unoptimised, they are too slow to test and slower to compile. They count on fused
# multiply-adds, and on g++ keeping their interleaved order. UndefinedBehaviorSanitizer makes them take minutes to
# compile, so they have AddressSanitizer alone.
set_source_files_properties(kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS
                            "-O2;-g0;-fno-sanitize=undefined;-ffp-contract=fast;$<$<CXX_COMPILER_ID:GNU>:-fno-tree-ter>")
