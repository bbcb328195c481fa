// Whole results and connections in each format. docs/output.md shows them.
#pragma once

#include "core/module/module.hpp"
#include "core/telescoping/result.hpp"
#include "jobs/output/decimal_stream.hpp"
#include "jobs/output/notation.hpp"

namespace telescope {

// Both flush the stream.
void write_result(const Result& result, const Notation& notation, DecimalStream& out);
void write_connection(const Module& connection, const Notation& notation, DecimalStream& out);

/// The values of `extent` in JSON, in the order of Extent.
std::vector<std::string> extent_names();
/// The same for HoldsFor.
std::vector<std::string> holds_for_names();

}  // namespace telescope
