# The rooms' libraries, for WebAssembly. Those in C++ work from the system's headers. Those in C are compiled from
# Debian's source packages, which scripts/browser unpacks into SHEAF_C_SOURCES. Their own builds are not used, since
# each would spend longer in probing the compiler than in compiling.

enable_language(C)
set(SHEAF_SYSTEM_HEADERS /usr/include CACHE PATH "Where the headers of fmt, toml++ and the others are")

# The system's folder also holds its C library's headers, which must stay out of sight.
set(headers "${PROJECT_BINARY_DIR}/include")
file(MAKE_DIRECTORY "${headers}")
foreach(name fast_float fmt hwy nlohmann toml++ tsl zipconf.h)
  if(NOT EXISTS "${SHEAF_SYSTEM_HEADERS}/${name}")
    message(FATAL_ERROR "${SHEAF_SYSTEM_HEADERS}/${name} is missing: scripts/lib/packages.sh lists what to install.")
  endif()
  file(CREATE_LINK "${SHEAF_SYSTEM_HEADERS}/${name}" "${headers}/${name}" SYMBOLIC)
endforeach()
include_directories(SYSTEM "${headers}")

# A room asks for a library as it does in any build, and these answer that it is there.
foreach(package fmt tsl-robin-map nlohmann_json expat zlib)
  file(CONFIGURE OUTPUT "${CMAKE_FIND_PACKAGE_REDIRECTS_DIR}/${package}-config.cmake" CONTENT "")
endforeach()
set(ENV{PKG_CONFIG_LIBDIR} "${PROJECT_BINARY_DIR}/pkgconfig")
foreach(module libhwy libutf8proc libzip tomlplusplus xlsxwriter)
  file(CONFIGURE OUTPUT "pkgconfig/${module}.pc" CONTENT "Name: ${module}\nDescription: Built here\nVersion: 0\n")
endforeach()
foreach(target fmt::fmt tsl::robin_map nlohmann_json::nlohmann_json)
  add_library(${target} INTERFACE IMPORTED GLOBAL)
endforeach()
add_compile_definitions(FMT_HEADER_ONLY)

# sheaf_c_library(name alias folder-of-headers patterns...)
function(sheaf_c_library name alias include)
  list(TRANSFORM ARGN PREPEND "${SHEAF_C_SOURCES}/")
  file(GLOB files ${ARGN})
  add_library(${name} STATIC ${files})
  add_library(${alias} ALIAS ${name})
  target_include_directories(${name} SYSTEM PUBLIC "${SHEAF_C_SOURCES}/${include}")
  target_compile_options(${name} PRIVATE -w)
  set_target_properties(${name} PROPERTIES UNITY_BUILD OFF)
endfunction()

sheaf_c_library(zlib ZLIB::ZLIB zlib zlib/adler32.c zlib/crc32.c zlib/deflate.c zlib/inffast.c zlib/inflate.c
                zlib/inftrees.c zlib/trees.c zlib/zutil.c)

sheaf_c_library(utf8proc PkgConfig::utf8proc utf8proc utf8proc/utf8proc.c)

sheaf_c_library(expat EXPAT::EXPAT expat/expat/lib expat/expat/lib/xmlparse.c expat/expat/lib/xmlrole.c
                expat/expat/lib/xmltok.c)
file(CONFIGURE OUTPUT expat/expat_config.h CONTENT "")
target_include_directories(expat PRIVATE "${PROJECT_BINARY_DIR}/expat")
target_compile_definitions(expat PRIVATE BYTEORDER=1234 XML_CONTEXT_BYTES=1024 XML_DEV_URANDOM XML_DTD XML_NS)

sheaf_c_library(xlsxwriter PkgConfig::xlsxwriter libxlsxwriter/include libxlsxwriter/src/*.c
                libxlsxwriter/third_party/minizip/ioapi.c libxlsxwriter/third_party/minizip/zip.c
                libxlsxwriter/third_party/tmpfileplus/tmpfileplus.c)
target_compile_definitions(xlsxwriter PRIVATE NOCRYPT NOUNCRYPT USE_FILE32API USE_NO_MD5)
target_link_libraries(xlsxwriter PRIVATE zlib)

# libzip's own list of files is used, since it also writes the source of its messages.
block()
  set(PROJECT_SOURCE_DIR "${SHEAF_C_SOURCES}/libzip")
  set(PROJECT_BINARY_DIR "${CMAKE_BINARY_DIR}/libzip")
  foreach(feature FILENO FSEEKO FTELLO LOCALTIME_R SNPRINTF STDBOOL_H STRCASECMP STRDUP STRINGS_H STRTOLL STRTOULL UNISTD_H)
    set(HAVE_${feature} ON)
  endforeach()
  set(SIZEOF_OFF_T 8)
  set(SIZEOF_SIZE_T 4)
  configure_file("${PROJECT_SOURCE_DIR}/cmake-config.h.in" "${PROJECT_BINARY_DIR}/config.h")
  add_subdirectory("${PROJECT_SOURCE_DIR}/lib" "${PROJECT_BINARY_DIR}/lib" SYSTEM)
  target_compile_options(zip PRIVATE -w)
  set_target_properties(zip PROPERTIES UNITY_BUILD OFF)
  add_library(PkgConfig::libzip ALIAS zip)
endblock()
