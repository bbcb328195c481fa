#include <fmt/core.h>

#include "core/errors.hpp"
#include "jobs/api/access.hpp"
#include "jobs/api/operations/notes.hpp"

namespace telescope {
namespace {

Format format_for(TextFormat format) {
  switch (format) {
    case TextFormat::kText:
      return Format::kText;
    case TextFormat::kJson:
      return Format::kJson;
    case TextFormat::kMaple:
      return Format::kMaple;
    case TextFormat::kMathematica:
      return Format::kMathematica;
    case TextFormat::kSage:
      return Format::kSage;
    case TextFormat::kLatex:
      return Format::kLatex;
  }
  throw InputError(fmt::format("there is no text format {}", static_cast<int>(format)));
}

}  // namespace

void write_for_caller(const Integral& integral, const DocumentWriter& write, TextFormat format,
                      const std::function<void(const std::string&)>& sink) {
  call_operation({.threads = 1}, [&](const SolveOptions& /*options*/, Run& run) {
    DecimalStream stream(
        [&](std::string_view piece) { call_caller([&] { sink(std::string(piece)); }); },
        run.executor());
    write(Notation(format_for(format), LibraryAccess::job_of(integral).problem), stream);
  });
}

Printable::Printable(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

std::vector<std::string> Printable::notes() const {
  std::vector<std::string> notes;
  call_engine([&] { notes = notes_on_job(LibraryAccess::job_of(data_->integral)); });
  return notes;
}

std::string Printable::text(TextFormat format) const {
  std::string whole;
  write(format, [&whole](const std::string& piece) { whole += piece; });
  return whole;
}

void Printable::write(TextFormat format,
                      const std::function<void(const std::string&)>& sink) const {
  write_for_caller(data_->integral, std::bind_front(data_->write, std::cref(data_->value)), format,
                   sink);
}

}  // namespace telescope
