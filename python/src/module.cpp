#include <exception>

#include "bindings.hpp"

namespace sheaf::python {

py::str python_text(std::string_view text) {
  // NOLINTNEXTLINE(bugprone-suspicious-stringview-data-usage): the size is given
  PyObject* decoded = PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "replace");
  if (decoded == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::str>(decoded);
}

py::object python_problem(const Problem& problem) {
  const auto& [origin, what] = problem;
  return py::module_::import("sheaf._problems")
      .attr("Problem")(python_text(to_string(problem)), python_text(origin.file), origin.line, python_text(what.rule),
                       python_text(what.field), python_text(what.reason), python_text(what.mend));
}

namespace {

// NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 fixes the signature
void raise_bad_input(std::exception_ptr thrown) {
  try {
    if (thrown) std::rethrow_exception(thrown);
  } catch (const BadInput& bad) {
    const py::object type = py::module_::import("sheaf._problems").attr("BadInput");
    PyErr_SetObject(type.ptr(), type(python_of(bad.problems())).ptr());
  }
}

}  // namespace
}  // namespace sheaf::python

PYBIND11_MODULE(_core, module) {
  using namespace sheaf::python;
  py::register_local_exception_translator(raise_bad_input);
  module.attr("version") = SHEAF_VERSION;
  bind_pricing(module);
  bind_rulebook(module);
  bind_run(module);
  bind_inspect(module);
  bind_margin(module);
  bind_reconcile(module);
}
