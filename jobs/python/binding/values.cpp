#include "jobs/python/binding/values.hpp"

#include <array>

namespace telescope::python {
namespace {

class IntegerReader {
 public:
  py::object operator()(const std::string& bytes) const {
    if (bytes.size() != sizeof(std::int64_t))
      return from_bytes_(py::bytes(bytes), "little", py::arg("signed") = true);
    std::uint64_t word = 0;
    for (std::size_t i = 0; i < bytes.size(); ++i)
      word |= std::uint64_t{static_cast<unsigned char>(bytes[i])} << (8 * i);
    return py::int_(static_cast<std::int64_t>(word));
  }

 private:
  py::object from_bytes_ = py::type::of(py::int_()).attr("from_bytes");
};

py::tuple exponents_of(const std::vector<int>& exponents) {
  py::tuple tuple(exponents.size());
  for (std::size_t i = 0; i < exponents.size(); ++i) tuple[i] = exponents[i];
  return tuple;
}

/// A long conversion holds the lock, so it looks for Ctrl-C itself.
void allow_signals() {
  if (PyErr_CheckSignals() != 0) throw py::error_already_set();
}

py::object tree_with(const IntegerReader& integer, const Formula& formula) {
  // In the order of Formula::Kind.
  static constexpr std::array kKinds{"integer", "symbol",  "constant", "call",       "own",  "list",
                                     "sum",     "product", "negation", "reciprocal", "power"};
  if (formula.kind == Formula::Kind::kInteger) return integer(formula.name);
  allow_signals();
  py::list operands;
  for (const Formula& operand : formula.operands) operands.append(tree_with(integer, operand));
  return py::make_tuple(kKinds.at(static_cast<std::size_t>(formula.kind)), text_of(formula.name),
                        operands, texts_of(formula.variables));
}

}  // namespace

py::str text_of(const std::string& text) {
  PyObject* decoded = PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "replace");
  if (decoded == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::str>(decoded);
}

py::list texts_of(const std::vector<std::string>& texts) {
  py::list list;
  for (const std::string& text : texts) list.append(text_of(text));
  return list;
}

py::dict polynomial_of(const std::vector<CoefficientTerm>& terms) {
  const IntegerReader integer;
  py::dict polynomial;
  for (const CoefficientTerm& term : terms) {
    allow_signals();
    polynomial[exponents_of(term.exponents)] = integer(term.integer);
  }
  return polynomial;
}

py::dict operator_of(const std::vector<TelescoperTerm>& terms) {
  py::dict all;
  for (const TelescoperTerm& term : terms)
    all[exponents_of(term.exponents)] = polynomial_of(term.coefficient);
  return all;
}

py::tuple fraction_of(const CoefficientFraction& fraction) {
  return py::make_tuple(polynomial_of(fraction.numerator), polynomial_of(fraction.denominator));
}

py::object tree_of(const Formula& formula) { return tree_with(IntegerReader(), formula); }

void raise_in_python(const Error& error) {
  const char* name = error.kind() == Error::Kind::kBadInput       ? "BadInput"
                     : error.kind() == Error::Kind::kNoTelescoper ? "NoTelescoper"
                                                                  : "Error";
  const py::object type = py::module_::import("telescope._errors").attr(name);
  PyErr_SetObject(type.ptr(), text_of(error.what()).ptr());
}

void without_lock(const std::function<void()>& work) {
  std::exception_ptr failure;
  PyThreadState* thread = PyEval_SaveThread();
  try {
    work();
  } catch (...) {
    failure = std::current_exception();
  }
  PyEval_RestoreThread(thread);
  if (failure) std::rethrow_exception(failure);
}

}  // namespace telescope::python
