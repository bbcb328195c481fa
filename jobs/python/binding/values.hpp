// The library's values as plain Python objects, and its failures as the package's exceptions.
#pragma once

#include <pybind11/pybind11.h>

#include <telescope/telescope.hpp>

namespace telescope::python {

namespace py = pybind11;

/// Bytes that are not UTF-8, as in a message on a file name, are replaced.
py::str text_of(const std::string& text);
py::list texts_of(const std::vector<std::string>& texts);

// The integers of these come in bytes.

/// A dict from tuples of exponents to integers.
py::dict polynomial_of(const std::vector<CoefficientTerm>& terms);
/// A dict from tuples of exponents to polynomials.
py::dict operator_of(const std::vector<TelescoperTerm>& terms);
/// The numerator and the denominator.
py::tuple fraction_of(const CoefficientFraction& fraction);
/// An integer, or `(kind, name, operands, variables)`.
py::object tree_of(const Formula& formula);

/// Raises the class of telescope._errors that fits.
void raise_in_python(const Error& error);

/// Lets other threads run Python meanwhile. The lock is not taken back in a destructor, since that
/// is where Python ends a daemon thread by unwinding it.
void without_lock(const std::function<void()>& work);

}  // namespace telescope::python
