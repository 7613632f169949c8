// The canonical form of hatches, patterns, gradients and rasters.
#pragma once

#include "metaglot/pipeline/comparing/mark.hpp"

namespace metaglot::comparing {

/// `seen` is the part of the page that the mark covers.
void add_hatch(Mark& mark, const ir::HatchLines& lines, const ir::Box& seen);
void add_pattern(Mark& mark, const ir::Pattern& pattern, const ir::Box& seen);
void add_gradient(Mark& mark, const ir::Gradient& gradient);

/// Is the same for grids that differ only in how often each cell is repeated.
std::string summary_of(ir::Cells cells);

/// The farthest that the lines or cells of one lie from those of the other.
double drift_between(const Lattice& first, const Lattice& second);

}  // namespace metaglot::comparing
