#include <map>

#include "metaglot/ir/colours.hpp"
#include "metaglot/passes/passes.hpp"
#include "metaglot/passes/support/rasters.hpp"
#include "metaglot/passes/support/styled_pass.hpp"

namespace metaglot::passes {
namespace {

// The most cells along either side, for a target that counts them in 16 bits.
constexpr ir::Integer longest_side = 65535;

// Each painted span of a row continues the block above it if that has the same columns, or else starts one.
class SplitRasters final : public StyledPass {
public:
    using StyledPass::StyledPass;

private:
    struct Block {
        ir::Integer first_row;
        ir::Cells cells;
    };
    using Blocks = std::map<std::pair<ir::Integer, ir::Integer>, Block>;  // By first column and width.

    void draw(ir::Node& node) override {
        const auto* array = node.as<ir::CellArray>();
        if (array == nullptr) {
            emit(node);
            return;
        }
        const ir::Cells& cells = array->cells;
        const bool has_holes = !target_has(ir::Feature::transparent_cells) &&
                               !std::all_of(cells.runs.begin(), cells.runs.end(),
                                            [](const ir::CellRun& run) { return is_opaque(run.cell); });
        const bool is_too_large =
            !target_has(ir::Feature::large_rasters) && std::max(cells.columns, cells.rows) > longest_side;
        if (!has_holes && !is_too_large) {
            emit(node);
            return;
        }
        report(ir::code::raster_approximated, node.origin,
               has_holes ? "a raster was cut into opaque pieces around its transparent cells"
                         : "a raster was cut into pieces that the target can hold");
        ir::CellCursor cursor(cells);
        Blocks open;
        for (ir::Integer row = 0; row < cells.rows; ++row) {
            open = add_row(spans_of(cursor, cells.columns), row, std::move(open), node);
        }
        add_row({}, cells.rows, std::move(open), node);
    }

    [[nodiscard]] std::map<ir::Integer, ir::Cells> spans_of(ir::CellCursor& cursor, ir::Integer columns) const {
        std::map<ir::Integer, ir::Cells> spans;
        ir::Cells* span = nullptr;
        for (ir::Integer column = 0; column < columns;) {
            span = span != nullptr && span->columns < longest_side ? span : nullptr;
            const ir::CellRun run =
                cursor.take(std::min(columns - column, longest_side - (span != nullptr ? span->columns : 0)));
            if (is_unpainted(run.cell)) {
                span = nullptr;
            } else {
                span = span != nullptr ? span : &(spans[column] = {0, 1, ir::ColourForm::rgb, 8, {}});
                ir::append(*span, ir::to_cell(ir::mix(page().background, ir::to_rgb(run.cell), run.cell[3] / 255.0)),
                           run.length);
                span->columns += run.length;
            }
            column += run.length;
        }
        return spans;
    }

    // Returns the blocks that are still open, and emits the others.
    Blocks add_row(const std::map<ir::Integer, ir::Cells>& spans, ir::Integer row, Blocks above, const ir::Node& node) {
        Blocks open;
        for (const auto& [column, span] : spans) {
            const std::pair key{column, span.columns};
            const auto block = above.find(key);
            if (block == above.end() || block->second.cells.rows == longest_side) {
                open.emplace(key, Block{row, span});
                continue;
            }
            for (const ir::CellRun& run : span.runs) {
                ir::append(block->second.cells, run.cell, run.length);
            }
            ++block->second.cells.rows;
            open.insert(above.extract(block));
        }
        const ir::Matrix frame = cell_frame(*node.as<ir::CellArray>());
        for (auto& [key, block] : above) {
            emit(placed_cells(frame, key.first, block.first_row, std::move(block.cells)), node.origin, node.style);
        }
        return open;
    }
};

}  // namespace

ir::PassDefinition split_rasters() {
    return ir::define_pass<SplitRasters>("split-rasters");
}

}  // namespace metaglot::passes
