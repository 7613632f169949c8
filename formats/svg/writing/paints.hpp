// Fills and strokes: their attributes, and the definitions that those refer to.
#pragma once

#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "metaglot/formats/svg/writing/tiles.hpp"
#include "metaglot/formats/svg/writing/writer_state.hpp"
#include "metaglot/ir/style.hpp"

namespace metaglot::svg {

/// A width of 0 means the thinnest visible line. These CSS rules make a browser draw it one pixel wide at any zoom, and
/// finer in a thumbnail, which it would otherwise clog.
std::string hairline_style();

class Paints {
public:
    explicit Paints(WriterState& state) : state_(state) {}

    /// Clears the cached definitions, which are valid only in their own file and user space.
    void forget();

    /// Writes any definitions, and returns a `fill` attribute for each layer of the brush. There is at least one.
    const std::vector<std::string>& fills(const ir::Brush& brush, const ir::Box& area);

    /// Returns the stroke attributes, each preceded by a space. Reports a width that has to change.
    const std::string& stroke(const ir::Pen& pen);

private:
    struct DefinedFills {
        ir::Brush brush;
        std::vector<std::string> fills;
        bool is_enlarged = false;
    };

    void choose_fills(const ir::Brush& brush, const ir::Box& area);
    void define_fills(const ir::Brush& brush, const ir::Box& area);
    void add_tile(const TileDefinition& tile);
    TileDefinition tile_for(const ir::Pattern& pattern, const ir::Box& seen);
    std::string define_gradient(const ir::Gradient& gradient);

    WriterState& state_;
    std::optional<ir::Brush> brush_;  // Set while `fills_` is valid for any area with this brush.
    std::vector<std::string> fills_;
    bool is_enlarged_ = false;
    std::deque<std::pair<ir::Pattern, TileDefinition>> recent_patterns_;  // Cached, as each embeds an image.
    std::deque<DefinedFills> recent_fills_;
    std::optional<ir::Pen> pen_;
    std::string stroke_;
};

}  // namespace metaglot::svg
