#include "jobs/api/access.hpp"
#include "jobs/api/operations/function_job.hpp"
#include "jobs/api/operations/notes.hpp"
#include "jobs/api/operations/solve_job.hpp"
#include "jobs/api/operations/verify_result.hpp"
#include "jobs/input/text_file.hpp"
#include "jobs/output/documents.hpp"
#include "jobs/output/output.hpp"
#include "jobs/output/result_reader.hpp"

namespace telescope {
namespace {

std::vector<TelescoperTerm> public_terms(const Operator& left, IntegerEncoder encode) {
  std::vector<TelescoperTerm> terms;
  call_engine([&] {
    for (const OperatorTerm& term : left)
      terms.push_back({term.monomial, coefficient_terms(term.coefficient, encode)});
  });
  return terms;
}

std::vector<InhomogeneousEquation> public_equations(const Result& result, IntegerEncoder encode) {
  std::vector<InhomogeneousEquation> equations;
  equations.reserve(result.inhomogeneous.size());
  for (const Inhomogeneous& equation : result.inhomogeneous)
    equations.push_back({public_terms(equation.left, encode), equation.right_side});
  return equations;
}

}  // namespace

Telescopers::Telescopers(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

std::size_t Telescopers::size() const { return data_->result.telescopers.size(); }

std::vector<std::string> Telescopers::variables() const { return data_->result.variables.names; }

std::vector<std::string> Telescopers::operators() const {
  return operator_names(data_->result.variables);
}

std::optional<int> Telescopers::rank() const { return data_->result.rank; }

bool Telescopers::is_complete() const { return data_->result.extent == Extent::kWholeIdeal; }

std::vector<std::string> Telescopers::notes() const {
  std::vector<std::string> notes;
  call_engine([&] { notes = notes_on_job(LibraryAccess::job_of(data_->integral)); });
  notes.insert(notes.end(), data_->result.notes.begin(), data_->result.notes.end());
  return notes;
}

Coverage Telescopers::holds_for() const { return coverage_of(data_->result.holds_for); }

std::vector<TelescoperTerm> Telescopers::terms(std::size_t index) const {
  require_index(index, size(), "telescoper", "result");
  return public_terms(data_->result.telescopers[index], in_decimal);
}

std::vector<TelescoperTerm> Telescopers::terms_in_bytes(std::size_t index) const {
  require_index(index, size(), "telescoper", "result");
  return public_terms(data_->result.telescopers[index], in_bytes);
}

std::vector<std::string> Telescopers::conditions() const { return data_->result.conditions; }

std::vector<InhomogeneousEquation> Telescopers::inhomogeneous() const {
  return public_equations(data_->result, in_decimal);
}

std::vector<InhomogeneousEquation> Telescopers::inhomogeneous_in_bytes() const {
  return public_equations(data_->result, in_bytes);
}

Summary Telescopers::summary() const {
  return {summary_of(data_->result), printed_bytes(data_->result)};
}

std::vector<std::string> Telescopers::certificates(std::size_t index) const {
  require_index(index, size(), "telescoper", "result");
  const std::vector<std::string>& all = data_->result.certificates;
  const std::size_t each = all.size() / size();
  return {all.begin() + index * each, all.begin() + (index + 1) * each};
}

std::string Telescopers::text(TextFormat format) const {
  std::string whole;
  write(format, [&whole](const std::string& piece) { whole += piece; });
  return whole;
}

void Telescopers::write(TextFormat format,
                        const std::function<void(const std::string&)>& sink) const {
  const Job& job = LibraryAccess::job_of(data_->integral);
  const auto write = [&](const Notation& notation, DecimalStream& out) {
    // Most jobs have no notes, and then a large result is spared its copy.
    if (notes_on_job(job, notation.format()).empty())
      return write_result(data_->result, notation, out);
    write_result(with_notes_on_job(data_->result, job, notation.format()), notation, out);
  };
  write_for_caller(data_->integral, write, format, sink);
}

Telescopers find_telescopers(const Integral& integral, const Settings& settings) {
  Result result;
  call_operation(settings, [&](const SolveOptions& options, Run& run) {
    result = solve_job(LibraryAccess::job_of(integral), options, run).value();
  });
  return LibraryAccess::telescopers_of(integral, std::move(result));
}

Telescopers annihilate(const Integral& function, const Settings& settings) {
  call_engine([&] { require_function_job(LibraryAccess::job_of(function)); });
  return find_telescopers(function, settings);
}

Verification verify_telescopers(const Integral& integral, const std::string& json,
                                const Settings& settings) {
  Finding found;
  call_operation(settings, [&](const SolveOptions& options, Run& run) {
    const std::string name = "the result";
    found = verify_result(LibraryAccess::job_of(integral),
                          parse_result(decode_text(json, name), name), name, options,
                          settings.seed != 0 ? std::optional(settings.seed) : std::nullopt, run);
  });
  Verification verification{.message = found.message, .holds_for = coverage_of(found.holds_for)};
  if (found.kind == Finding::Kind::kProved) verification.kind = Verification::Kind::kProved;
  if (found.kind == Finding::Kind::kConfirmed) verification.kind = Verification::Kind::kConfirmed;
  return verification;
}

}  // namespace telescope
