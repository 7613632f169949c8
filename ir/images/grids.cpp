#include "metaglot/ir/images/grids.hpp"

#include <numeric>

namespace metaglot::ir {
namespace {

void skip(CellCursor& cursor, Integer count) {
    cursor.read(count, [](const CellRun& /*run*/) {});
}

void copy(CellCursor& cursor, Integer count, Cells& to) {
    cursor.read(count, [&](const CellRun& run) { append(to, run.cell, run.length); });
}

// Moves both cursors on, as far as the cells are equal.
bool have_equal_cells(CellCursor& first, CellCursor& second, Integer count) {
    bool are_equal = true;
    first.read(count, [&](const CellRun& run) {
        second.read(run.length, [&](const CellRun& other) { are_equal = are_equal && other.cell == run.cell; });
    });
    return are_equal;
}

Integer repeats_across(const Cells& cells) {
    Integer repeats = cells.columns;
    for (auto run = cells.runs.begin(); run != cells.runs.end() && repeats > 1; ++run) {
        repeats = std::gcd(repeats, Integer{run->length});
    }
    return repeats;
}

Integer repeats_down(const Cells& cells) {
    Integer repeats = cells.rows;
    CellCursor above(cells);
    CellCursor below(cells);
    skip(below, cells.columns);
    for (Integer row = 1; row < cells.rows && repeats > 1 && cells.runs.size() > 1; ++row) {
        repeats = have_equal_cells(above, below, cells.columns) ? repeats : std::gcd(repeats, row);
    }
    return repeats;
}

// The least divisor of `count` that the test accepts.
template <typename Test>
Integer least_period(Integer count, Test repeats_after) {
    for (Integer period = 1; period <= count / 2; ++period) {
        if (count % period == 0 && repeats_after(period)) {
            return period;
        }
    }
    return count;
}

}  // namespace

Cells cropped(const Cells& cells, const CellWindow& window) {
    Cells part{window.columns, window.rows, cells.form, cells.bits, {}};
    CellCursor cursor(cells);
    skip(cursor, window.row * cells.columns + window.column);
    for (Integer row = 0; row < window.rows; ++row) {
        copy(cursor, window.columns, part);
        skip(cursor, cells.columns - window.columns);
    }
    return part;
}

void join_equal_runs(Cells& cells) {
    auto end = cells.runs.begin();
    for (const CellRun& run : cells.runs) {
        if (end != cells.runs.begin() && end[-1].cell == run.cell && run.length <= UINT32_MAX - end[-1].length) {
            end[-1].length += run.length;
        } else {
            *end++ = run;
        }
    }
    cells.runs.erase(end, cells.runs.end());
}

Cells coarsest(Cells cells) {
    if (cells.runs.empty()) {
        return cells;
    }
    const Integer across = repeats_across(cells);
    for (auto run = cells.runs.begin(); run != cells.runs.end() && across > 1; ++run) {
        run->length /= static_cast<std::uint32_t>(across);
    }
    cells.columns /= across;
    const Integer down = repeats_down(cells);
    if (down == 1) {
        return cells;
    }
    Cells result{cells.columns, cells.rows / down, cells.form, cells.bits, {}};
    CellCursor cursor(cells);
    for (Integer row = 0; row < result.rows; ++row) {
        copy(cursor, cells.columns, result);
        skip(cursor, (down - 1) * cells.columns);
    }
    return result;
}

Cells one_period_of(const Cells& cells) {
    const auto is_same_when_shifted = [&](Integer across, Integer down) {
        const Integer columns = cells.columns - across;
        const Integer rows = cells.rows - down;
        return cropped(cells, {0, 0, columns, rows}) == cropped(cells, {across, down, columns, rows});
    };
    return cropped(cells,
                   {0, 0, least_period(cells.columns, [&](Integer step) { return is_same_when_shifted(step, 0); }),
                    least_period(cells.rows, [&](Integer step) { return is_same_when_shifted(0, step); })});
}

}  // namespace metaglot::ir
