// Arrays cross by Python's buffer protocol, never by NumPy's C interface. That differs between NumPy 1 and 2, and
// pybind11 before 2.12 misreads the second in silence. So one build of the module serves every NumPy.
#pragma once

#include <pybind11/pybind11.h>

#include <string_view>
#include <type_traits>
#include <vector>

namespace sheaf::python {

namespace py = pybind11;

/// An array's memory, shape and strides, which stay put until the result is destroyed. That needs the GIL.
template <class T>
py::buffer_info memory_of(const py::buffer& array, bool writable = false) {
  py::buffer_info memory = array.request(writable);
  std::string_view format = memory.format;
  if (format.starts_with('=')) format.remove_prefix(1);  // As NumPy marks an array that is not aligned.
  if (format != py::format_descriptor<T>::format()) throw py::type_error("an array's items are of the wrong type");
  return memory;
}

/// For `numpy.frombuffer`.
template <class T>
py::bytearray packed(const std::vector<T>& numbers) {
  return {reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(T)};
}

/// From `ndarray.tobytes`.
template <class T>
std::vector<T> unpacked(std::string_view bytes) {
  static_assert(std::is_trivially_copyable_v<T>);
  std::vector<T> items(bytes.size() / sizeof(T));
  bytes.copy(reinterpret_cast<char*>(items.data()), items.size() * sizeof(T));
  return items;
}

}  // namespace sheaf::python
