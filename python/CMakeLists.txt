# Debian's packages are for its own Python, which need not be first on the path.
find_program(Python_EXECUTABLE python3 HINTS /usr/bin REQUIRED)
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 REQUIRED)

# A wheel's build has no rooms but these and those under them.
set(rooms apps/files apps/reconcile pricing run/whatif)
sheaf_add_rooms(${rooms})
sheaf_targets_of(used ${rooms})

file(GLOB sources CONFIGURE_DEPENDS src/*.cpp)
Python_add_library(sheaf_python MODULE WITH_SOABI ${sources})
target_link_libraries(sheaf_python PRIVATE ${used} pybind11::headers sheaf_warnings)

# With the Python files linked beside the module, this build folder can go on PYTHONPATH.
set(package "${CMAKE_CURRENT_BINARY_DIR}/sheaf")
set_target_properties(sheaf_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY "${package}")
file(MAKE_DIRECTORY "${package}")
file(GLOB files CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" sheaf/*.py)
foreach(file IN LISTS files)
  file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}/${file}" "${CMAKE_CURRENT_BINARY_DIR}/${file}" SYMBOLIC)
endforeach()
