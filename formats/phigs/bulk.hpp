// Elements that hold most of a large archive, read and written without a term for each number.
#pragma once

#include "metaglot/formats/clear_text/printer.hpp"
#include "metaglot/formats/clear_text/scanner.hpp"
#include "metaglot/ir/node.hpp"

namespace metaglot::phigs {

/// Reads point lists, and flat arrays of 8-bit colours, if they are in their plain form. Otherwise it takes nothing.
bool read_bulk(std::string_view name, clear_text::Scanner& scanner, ir::NodeValue& value);

/// As CELLARRAY if it is indexed, else as CELLARRAY3PLUS.
void write_cells(const ir::CellArray& array, clear_text::Printer& printer);

}  // namespace metaglot::phigs
