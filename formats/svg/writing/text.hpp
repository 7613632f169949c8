// Glyph runs, as `text` elements.
#pragma once

#include <optional>
#include <string>

#include "metaglot/formats/svg/writing/writer_state.hpp"
#include "metaglot/ir/nodes/styled.hpp"

namespace metaglot::svg {

class TextWriter {
public:
    explicit TextWriter(WriterState& state) : state_(state) {}

    void write(const ir::GlyphRun& run, double opacity);

private:
    WriterState& state_;
    std::optional<ir::Font> font_;
    std::string font_attributes_;
};

}  // namespace metaglot::svg
