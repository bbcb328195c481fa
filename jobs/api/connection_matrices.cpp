#include "jobs/api/access.hpp"
#include "jobs/api/operations/in_angles.hpp"
#include "jobs/api/operations/solve_job.hpp"
#include "jobs/output/documents.hpp"

namespace telescope {
namespace {

const Module& module_in(const ConnectionMatrices& connection) {
  return LibraryAccess::value_of<Module>(connection);
}

CoefficientFraction fraction_in_row(const FractionVector& row, std::size_t column) {
  require_index(column, row.size(), "column", "connection");
  CoefficientFraction fraction;
  call_engine([&] {
    fraction = {coefficient_terms(row[column].numerator()),
                coefficient_terms(row[column].denominator())};
  });
  return fraction;
}

}  // namespace

std::vector<std::string> ConnectionMatrices::variables() const {
  return module_in(*this).variables.names;
}

std::vector<std::string> ConnectionMatrices::operators() const {
  return operator_names(module_in(*this).variables);
}

std::size_t ConnectionMatrices::rank() const { return module_in(*this).rank(); }

std::vector<std::string> ConnectionMatrices::frame() const { return module_in(*this).basis; }

CoefficientFraction ConnectionMatrices::entry(std::size_t index, std::size_t row,
                                              std::size_t column) const {
  const std::vector<FractionMatrix>& action = module_in(*this).action;
  require_index(index, action.size(), "operator", "connection");
  require_index(row, rank(), "row", "connection");
  return fraction_in_row(action[index][row], column);
}

CoefficientFraction ConnectionMatrices::coordinate(std::size_t column) const {
  return fraction_in_row(module_in(*this).integrand, column);
}

ConnectionMatrices find_connection(const Integral& integral, const Settings& settings) {
  Module found;
  Job named;
  call_operation(settings, [&](const SolveOptions& options, Run& run) {
    found = connection_of_job(LibraryAccess::job_of(integral), options, run);
    named = job_of_connections(LibraryAccess::job_of(integral));
  });
  return LibraryAccess::printable_of<ConnectionMatrices>(
      LibraryAccess::integral_of(std::move(named)), std::move(found), write_connection);
}

}  // namespace telescope
