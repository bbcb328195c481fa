// The connection of a frame: how the operators act on it, and the integrand's coordinates in it.
#pragma once

#include "core/telescoping/module_at_probes.hpp"

namespace telescope {

/// Values to be reconstructed, in groups that tend to share a denominator.
struct TracedValues {
  ScalarVector values;
  std::vector<std::size_t> groups;

  void add_group(const ScalarVector& group) {
    values.append_range(group);
    if (!group.empty()) groups.push_back(group.size());
  }
};

/// Expresses elements in a frame, modulo derivatives. Throws Unlucky where the frame fails at the
/// probes.
std::vector<ScalarVector> coordinates_in_frame(ModuleAtProbes& probed,
                                               std::span<const Element> frame,
                                               std::span<const Element> elements);

/// The coordinates of the integrand, then the rows of each operator's matrix. Throws Unlucky if the
/// elements are no frame at this probe.
TracedValues trace_connection(ModuleAtProbes& probed, const FractionMatrix& frame);
/// The same for the frame of the integrand's images under the stairs of a complete staircase.
TracedValues trace_connection(ModuleAtProbes& probed, const std::vector<Exponents>& stairs);

/// Those images, as elements over Q.
FractionMatrix frame_of_stairs(const Module& module, const std::vector<Exponents>& stairs);

/// The frame as the basis of a connection.
std::vector<std::string> frame_names(const Module& module, const FractionMatrix& frame);

/// The connection with these entries, in the order of trace_connection.
Module connection_from(const Variables& variables, std::vector<std::string> basis,
                       FractionVector entries);

/// The staircase of a Groebner basis, which is finite, in increasing order.
std::vector<Exponents> stairs_under(const std::vector<Operator>& telescopers);

/// The connection in the frame of the integrand's images under the staircase, from the reduced
/// Groebner basis of all its telescopers.
Module connection_of_telescopers(const Module& module, const std::vector<Operator>& telescopers);

/// The same for equations `T I = R`, with each R an element of the module `right`. Its basis
/// follows the images, which have no names.
Module connection_of_equations(const std::vector<Operator>& telescopers, const Module& right,
                               const FractionMatrix& right_sides);

/// The entries, row after row, as a matrix.
FractionMatrix rows_of(FractionVector entries, std::size_t rows, std::size_t columns);

/// Whether a connection has the values that a probe found.
bool has_values(const Module& connection, Point& point, const ScalarVector& values);

/// The images of a connection's integrand.
class ConnectionForms : public NormalForms {
 public:
  /// `module` comes from with_idle_variable, and outlives this.
  ConnectionForms(const FactoredModule& module, Trace& trace)
      : at_(module, Point::of_inputs(trace, module.variables().count() - 1)),
        images_(at_, module.integrand()) {}

  bool prepare(std::span<const Exponents> /*monomials*/) override { return false; }
  ScalarVector form(const Exponents& monomial) override;

 private:
  Specialization at_;
  OperatorImages images_;
};

}  // namespace telescope
