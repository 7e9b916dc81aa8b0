#include <pybind11/stl/filesystem.h>

#include "apps/files/book_folder.hpp"
#include "bindings.hpp"

namespace sheaf::python {
namespace {

py::tuple inspect_from_python(const Rulebook& rules, const std::filesystem::path& file, std::size_t rows) {
  std::optional<py::gil_scoped_release> others_may_run(std::in_place);
  const Inspection found = inspect_file(file, rules, rows);
  others_may_run.reset();
  return py::make_tuple(python_of(found), python_text(inspection_text(found)));
}

}  // namespace

void bind_inspect(py::module_& module) { module.def("inspect", inspect_from_python); }

}  // namespace sheaf::python
