// telescope._engine: the library, with each function that may take long as one that starts a Call.
// ../telescope/_engine.pyi has the types, and the package around it is what users see.
#include <pybind11/stl.h>

#include "jobs/python/binding/call.hpp"
#include "jobs/python/binding/values.hpp"

namespace telescope::python {
namespace {

template <class Value>
  requires(!std::is_reference_v<Value>)
py::object object_of(Value&& value) {
  if constexpr (std::is_same_v<Value, std::string>) {
    return text_of(value);
  } else if constexpr (std::is_same_v<Value, Formula>) {
    return tree_of(value);
  } else if constexpr (std::is_same_v<Value, std::vector<TelescoperTerm>>) {
    return operator_of(value);
  } else {
    return py::cast(std::forward<Value>(value));
  }
}

/// A Call that knows what it returns.
struct TypedCall : Call {
  py::object (*convert)(std::any&);
};

template <class Work>
TypedCall start(const Settings& settings, Work work) {
  using Value = std::invoke_result_t<Work, const Settings&>;
  return {Call(settings, std::move(work)),
          [](std::any& value) { return object_of(std::move(std::any_cast<Value&>(value))); }};
}

/// A function of the library whose last parameter is the settings.
template <auto kFunction, class... Operands>
TypedCall start_function(const Operands&... operands, const Settings& settings) {
  return start(settings,
               [operands...](const Settings& own) { return kFunction(operands..., own); });
}

/// A method that takes no settings.
template <auto kMethod, class Object, class... Operands>
TypedCall start_method(const Object& object, const Operands&... operands) {
  return start({}, [object, operands...](const Settings& /*unused*/) {
    return (object.*kMethod)(operands...);
  });
}

template <class Object>
TypedCall start_text(const Object& object, TextFormat format) {
  return start({}, [object, format](const Settings& settings) {
    std::string whole;
    object.write(format, [&](const std::string& piece) {
      if (settings.should_cancel()) throw Error(Error::Kind::kCancelled, "writing was cancelled");
      whole += piece;
    });
    return whole;
  });
}

template <class Object>
py::tuple summary_pair(const Object& object) {
  const Summary summary = object.summary();
  return py::make_tuple(summary.text, summary.bytes);
}

void bind_calls(py::module_& module) {
  py::class_<TypedCall>(module, "Call")
      .def("wait",
           [](const TypedCall& call, double seconds) {
             bool ended = false;
             without_lock([&] { ended = call.wait(seconds); });
             return ended;
           })
      .def("take_result",
           [](TypedCall& call) {
             std::any value = call.take_result();
             return call.convert(value);
           })
      .def("progress",
           [](const TypedCall& call) {
             const Progress now = call.progress();
             return py::make_tuple(now.stage, now.tasks_done, now.tasks_total, now.seconds_left);
           })
      .def("take_warnings", [](TypedCall& call) { return texts_of(call.take_warnings()); })
      .def("stop", [](TypedCall& call) { call.stop(); })
      .def("saved", [](const TypedCall& call) -> py::object {
        const std::optional<std::string> sentence = call.saved();
        return sentence ? py::object(text_of(*sentence)) : py::none();
      });
  module.def("stop_all", [] { without_lock(Call::stop_all); });
}

void bind_settings(py::module_& module) {
  py::enum_<TextFormat>(module, "Format")
      .value("text", TextFormat::kText)
      .value("json", TextFormat::kJson)
      .value("maple", TextFormat::kMaple)
      .value("mathematica", TextFormat::kMathematica)
      .value("sage", TextFormat::kSage)
      .value("latex", TextFormat::kLatex);
  py::enum_<FrameChoice>(module, "Frame")
      .value("auto", FrameChoice::kAuto)
      .value("simple", FrameChoice::kSimple)
      .value("derivatives", FrameChoice::kDerivatives);
  py::enum_<OrderChoice>(module, "Order")
      .value("listed", OrderChoice::kListed)
      .value("probe", OrderChoice::kProbe);
  py::enum_<CyclesChoice>(module, "Cycles")
      .value("auto", CyclesChoice::kAuto)
      .value("all", CyclesChoice::kAll)
      .value("residues", CyclesChoice::kResidues);
  py::class_<Settings>(module, "Settings")
      .def(py::init())
      .def_readwrite("method", &Settings::method)
      .def_readwrite("certificate", &Settings::certificate)
      .def_readwrite("first", &Settings::first)
      .def_readwrite("max_order", &Settings::max_order)
      .def_readwrite("seed", &Settings::seed)
      .def_readwrite("threads", &Settings::threads)
      .def_readwrite("store", &Settings::store)
      .def_readwrite("automatic_store", &Settings::automatic_store)
      .def_readwrite("frame", &Settings::frame)
      .def_readwrite("order", &Settings::order)
      .def_readwrite("cycles", &Settings::cycles);
}

void bind_jobs(py::module_& module) {
  py::class_<Integral>(module, "Integral")
      .def("text", &Integral::text)
      .def("base", &Integral::base)
      .def("formula", start_method<&Integral::formula, Integral, std::string>);
  module.def("job_from_text", &Integral::from_text);
  module.def("job_from_file", [](const std::string& path) {
    return start({}, [path](const Settings& /*unused*/) { return Integral::from_file(path); });
  });
  module.def("known_functions", [](const std::string& spelling) {
    py::list entries;
    for (const KnownFunction& entry : known_functions(spelling))
      entries.append(py::make_tuple(entry.name, entry.operands, entry.in_sage));
    return entries;
  });
  py::class_<StoredRun>(module, "StoredRun")
      .def(py::init<std::string>())
      .def("integral", start_method<&StoredRun::integral, StoredRun>)
      .def("telescopers", start_method<&StoredRun::telescopers, StoredRun>)
      .def("connection", start_method<&StoredRun::connection, StoredRun, std::optional<int>>)
      .def("status", start_method<&StoredRun::status, StoredRun>)
      .def("options", start_method<&StoredRun::options, StoredRun>);
}

/// As in JSON.
const char* name_of_coverage(Coverage coverage) {
  switch (coverage) {
    case Coverage::kAllCycles:
      return "all-cycles";
    case Coverage::kResidues:
      return "residues";
    case Coverage::kBounds:
      return "bounds";
    case Coverage::kNaturalBounds:
      return "natural-bounds";
    case Coverage::kFunction:
      return "function";
  }
  throw Error(Error::Kind::kFailure, "a result does not say what it holds for");
}

void bind_telescopers(py::module_& module) {
  py::class_<Telescopers>(module, "Telescopers")
      .def("size", &Telescopers::size)
      .def("variables", &Telescopers::variables)
      .def("operators", &Telescopers::operators)
      .def("rank", &Telescopers::rank)
      .def("is_complete", &Telescopers::is_complete)
      .def("notes", &Telescopers::notes)
      .def("holds_for", [](const Telescopers& all) { return name_of_coverage(all.holds_for()); })
      .def("conditions", &Telescopers::conditions)
      .def("certificates", &Telescopers::certificates)
      .def("summary", summary_pair<Telescopers>)
      .def("terms", start_method<&Telescopers::terms_in_bytes, Telescopers, std::size_t>)
      .def("text", start_text<Telescopers>)
      .def("inhomogeneous", [](const Telescopers& all) {
        py::list equations;
        for (const InhomogeneousEquation& equation : all.inhomogeneous_in_bytes())
          equations.append(py::make_tuple(operator_of(equation.terms), equation.right_side));
        return equations;
      });
}

void bind_printables(py::module_& module) {
  py::class_<Printable>(module, "Printable")
      .def("notes", &Printable::notes)
      .def("text", start_text<Printable>)
      .def("formula", start_method<&Printable::formula, Printable, std::string>);
  py::class_<ReducedIntegrand, Printable>(module, "ReducedIntegrand")
      .def("primitive", &ReducedIntegrand::primitive)
      .def("remainder", &ReducedIntegrand::remainder)
      .def("is_integrable", &ReducedIntegrand::is_integrable)
      .def("parts", &ReducedIntegrand::parts);
  py::class_<ModuleBasis, Printable>(module, "ModuleBasis").def("elements", &ModuleBasis::elements);
  using Matrices = ConnectionMatrices;
  py::class_<Matrices, Printable>(module, "ConnectionMatrices")
      .def("variables", &Matrices::variables)
      .def("operators", &Matrices::operators)
      .def("rank", &Matrices::rank)
      .def("frame", &Matrices::frame)
      .def("summary", summary_pair<Matrices>)
      .def("entry",
           [](const Matrices& matrices, std::size_t index, std::size_t row, std::size_t column) {
             return fraction_of(matrices.entry_in_bytes(index, row, column));
           })
      .def("coordinate", [](const Matrices& matrices, std::size_t column) {
        return fraction_of(matrices.coordinate_in_bytes(column));
      });
}

void bind_operations(py::module_& module) {
  module.def("find_telescopers", start_function<find_telescopers, Integral>);
  module.def("annihilate", start_function<annihilate, Integral>);
  module.def("first_terms", start_function<first_terms, Integral, std::size_t>);
  module.def("reduce_integrand", start_function<reduce_integrand, Integral>);
  module.def("reduce_in_own_form", start_function<reduce_in_own_form, Integral>);
  module.def("reduce_modulo", start_function<reduce_modulo, Integral, std::string>);
  module.def("find_integral_basis", start_function<find_integral_basis, Integral>);
  module.def("find_connection", start_function<find_connection, Integral>);
  module.def("verify_telescopers", [](const Integral& job, const std::string& json,
                                      const Settings& settings) {
    return start(settings, [job, json](const Settings& own) {
      const Verification found = verify_telescopers(job, json, own);
      const char* kind = found.kind == Verification::Kind::kProved      ? "proved"
                         : found.kind == Verification::Kind::kConfirmed ? "confirmed"
                                                                        : "wrong";
      return std::vector<std::string>{kind, found.message, name_of_coverage(found.holds_for)};
    });
  });
  module.def("estimate_cost",
             [](const Integral& job, std::optional<double> seconds, const Settings& settings) {
               return start(settings, [job, seconds](const Settings& own) {
                 const Estimate estimate = estimate_cost(job, own, seconds);
                 return std::vector{estimate.text(), estimate.text(TextFormat::kJson)};
               });
             });
}

}  // namespace

PYBIND11_MODULE(_engine, module) {
  py::register_local_exception_translator([](std::exception_ptr failure) {
    try {
      std::rethrow_exception(std::move(failure));
    } catch (const Error& error) {
      raise_in_python(error);
    }
  });
  module.def("version", version);
  bind_calls(module);
  bind_settings(module);
  bind_jobs(module);
  bind_telescopers(module);
  bind_printables(module);
  bind_operations(module);
}

}  // namespace telescope::python
