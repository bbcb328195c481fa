#include "jobs/api/access.hpp"
#include "jobs/api/operations/in_angles.hpp"
#include "jobs/api/operations/solve_job.hpp"
#include "jobs/output/output.hpp"

namespace telescope {
namespace {

const Module& module_in(const ConnectionMatrices& connection) {
  return LibraryAccess::value_of<Module>(connection);
}

CoefficientFraction fraction_in_row(const FractionVector& row, std::size_t column,
                                    IntegerEncoder encode) {
  require_index(column, row.size(), "column", "connection");
  CoefficientFraction fraction;
  call_engine([&] {
    fraction = {coefficient_terms(row[column].numerator(), encode),
                coefficient_terms(row[column].denominator(), encode)};
  });
  return fraction;
}

const FractionVector& row_of_matrix(const Module& module, std::size_t index, std::size_t row) {
  require_index(index, module.action.size(), "operator", "connection");
  require_index(row, module.rank(), "row", "connection");
  return module.action[index][row];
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
  return fraction_in_row(row_of_matrix(module_in(*this), index, row), column, in_decimal);
}

CoefficientFraction ConnectionMatrices::coordinate(std::size_t column) const {
  return fraction_in_row(module_in(*this).integrand, column, in_decimal);
}

CoefficientFraction ConnectionMatrices::entry_in_bytes(std::size_t index, std::size_t row,
                                                       std::size_t column) const {
  return fraction_in_row(row_of_matrix(module_in(*this), index, row), column, in_bytes);
}

CoefficientFraction ConnectionMatrices::coordinate_in_bytes(std::size_t column) const {
  return fraction_in_row(module_in(*this).integrand, column, in_bytes);
}

Summary ConnectionMatrices::summary() const {
  return {summary_of(module_in(*this)), printed_bytes(module_in(*this))};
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
