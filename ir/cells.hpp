// A rectangular grid of colours.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "metaglot/ir/values.hpp"

namespace metaglot::ir {

/// A colour index or up to four direct components; the rest are zero.
using Cell = std::array<std::uint32_t, 4>;

struct CellRun {
    Cell cell{};
    std::uint32_t length = 0;
    bool operator==(const CellRun&) const = default;
};

class RunBlock;

/// Run-length encoded in row order, with maximal runs, so that memory use depends on the actual input and not on the
/// dimensions that it declares. The runs cover exactly `columns` x `rows` cells.
struct Cells {
    Integer columns = 0;
    Integer rows = 0;
    ColourForm form = ColourForm::indexed;
    Integer bits = 0;  ///< Per index or component; 0 stands for the metafile's own precision.
    std::vector<CellRun> runs;
    /// Internal, and absent from every grid that a program's own code is given. If it is present, `append` moves the
    /// earlier runs here, where they take far less memory, and `runs` has only the latest: at least one, if any.
    std::optional<std::vector<std::shared_ptr<const RunBlock>>> blocks = {};

    bool operator==(const Cells& other) const;
};

void append(Cells& cells, const Cell& cell, std::uint64_t count = 1);
Colour colour_of(const Cell& cell, ColourForm form);

/// The bit width of the largest index or component.
Integer bits_needed(const Cells& cells);

/// Iterates over a grid in order, one run of equal cells at a time.
class CellCursor {
public:
    explicit CellCursor(const Cells& cells) : cells_(&cells), runs_(&cells.runs) {
        if (cells.blocks) {
            load_runs();
        }
    }

    /// Returns the next run, of at most `limit` cells. Past the end, returns `limit` cells of zero.
    CellRun take(Integer limit) {
        const auto most = static_cast<std::uint32_t>(std::min<Integer>(limit, UINT32_MAX));
        if (run_ == runs_->size() && !load_runs()) {
            return {{}, most};
        }
        const CellRun& run = (*runs_)[run_];
        const std::uint32_t length = std::min(most, run.length - used_);
        used_ += length;
        if (used_ == run.length) {
            ++run_;
            used_ = 0;
        }
        return {run.cell, length};
    }

    /// Passes the next `count` cells to `visit(const CellRun&)`.
    template <typename Visit>
    void read(Integer count, Visit&& visit) {
        while (count > 0) {
            const CellRun run = take(count);
            count -= run.length;
            visit(run);
        }
    }

    /// Passes over the next `count` cells.
    void skip(Integer count);

private:
    /// Moves on to the next block, or after the last to `Cells::runs`. Returns false at the end.
    bool load_runs();

    const Cells* cells_;
    std::size_t next_block_ = 0;
    std::shared_ptr<std::vector<CellRun>> unpacked_;  // Copies of the cursor share it.
    const std::vector<CellRun>* runs_;                // `unpacked_`, or after the last block `Cells::runs`.
    std::size_t run_ = 0;
    std::uint32_t used_ = 0;
};

}  // namespace metaglot::ir
