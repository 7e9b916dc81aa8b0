// sheaf._core, the private half of the package. What users call, with its types and docstrings, is in python/sheaf.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <string_view>

#include "base/amounts.hpp"
#include "base/date.hpp"
#include "base/problem.hpp"

namespace sheaf::python {

namespace py = pybind11;

void bind_margin(py::module_& module);
void bind_inspect(py::module_& module);
void bind_pricing(py::module_& module);
void bind_rulebook(py::module_& module);
void bind_reconcile(py::module_& module);
void bind_run(py::module_& module);

/// Bytes that are not UTF-8, as a file's name may have, are replaced and not refused.
py::str python_text(std::string_view text);
py::object python_problem(const Problem& problem);

/// Money and prices become Decimal, dates date, a record a dict and a range a list.
template <class T>
py::object python_of(const T& value) {
  if constexpr (std::is_arithmetic_v<T>) {
    return py::cast(value);
  } else if constexpr (std::is_convertible_v<T, std::string_view>) {
    return python_text(value);
  } else if constexpr (std::is_same_v<T, Quantity>) {
    return py::cast(value.units());
  } else if constexpr (std::is_same_v<T, Money> || std::is_same_v<T, Price> || std::is_same_v<T, Strike>) {
    return py::module_::import("decimal").attr("Decimal")(to_string(value));
  } else if constexpr (std::is_same_v<T, Quote>) {
    return value.cabinet ? py::object(python_text(to_string(value))) : python_of(Price(value.millionths));
  } else if constexpr (std::is_same_v<T, Premium>) {
    return python_of(Money(value.units()));
  } else if constexpr (std::is_same_v<T, Date>) {
    return py::module_::import("datetime").attr("date")(value.year(), value.month().number(), value.day());
  } else if constexpr (std::is_same_v<T, Problem>) {
    return python_problem(value);
  } else if constexpr (Printable<T>) {
    return python_text(text_of(value));
  } else if constexpr (HasFields<T>) {
    const auto names = split(T::kFieldNames, ",");
    py::dict record;
    std::size_t i = 0;
    std::apply([&](const auto&... field) { ((record[python_text(names[i++])] = python_of(field)), ...); },
               value.fields());
    return record;
  } else if constexpr (requires { value.has_value(); }) {
    return value ? python_of(*value) : py::none();
  } else {
    py::list items;
    for (const auto& item : value) items.append(python_of(item));
    return items;
  }
}

/// An argument that was parsed from `text`, or BadInput that says what to write instead.
template <class T>
T parsed_argument(std::optional<T> value, const std::string& name, std::string_view text, std::string_view wanted) {
  if (value) return *value;
  throw BadInput(std::vector<Problem>{{{},
                                       {.reason = fmt::format("{} cannot be '{}'", name, text),
                                        .mend = fmt::format("write {}", wanted),
                                        .field = name}}});
}

inline Date date_argument(const std::string& name, std::string_view text) {
  return parsed_argument(parse_date(text), name, text, "a date like 2011-06-24");
}

}  // namespace sheaf::python
