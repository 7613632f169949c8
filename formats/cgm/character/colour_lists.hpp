// The lists of colours that end CELL ARRAY, PATTERN TABLE and COLOUR TABLE.
#pragma once

#include <cstddef>
#include <cstdint>

#include "metaglot/formats/cgm/character/operands.hpp"
#include "metaglot/formats/cgm/character/remarks.hpp"
#include "metaglot/ir/cells.hpp"

namespace metaglot::cgm::character {

/// Reads a list in any of its four forms. Its rows are not padded, and a run may cross them.
class ColourList {
public:
    /// Reads the form. `bits` is the width of an index or of a component.
    ColourList(Operands& operands, ir::ColourForm colours, std::size_t bits, Remarks& remarks);

    [[nodiscard]] bool has_runs() const { return form_ == Form::runs || form_ == Form::bitstream_runs; }

    /// The padding of a bitstream may look like further colours.
    [[nodiscard]] bool has_more() const;
    ir::CellRun next();

private:
    enum class Form : std::uint8_t { normal, bitstream, runs, bitstream_runs };

    void remark_on_form(Remarks& remarks) const;
    ir::Cell next_index();
    ir::Cell next_direct_colour();
    std::uint32_t next_unsigned(const char* complaint);

    Operands& operands_;
    bool is_indexed_;
    std::size_t bits_;
    Form form_ = Form::normal;
};

}  // namespace metaglot::cgm::character
