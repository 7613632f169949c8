// Converts indexed and direct colours, in any colour model, to RGB.
#pragma once

#include <memory>
#include <optional>
#include <unordered_map>
#include <vector>

#include "metaglot/ir/nodes/descriptors.hpp"
#include "metaglot/ir/style.hpp"

namespace metaglot::ir {

class Palette {
public:
    /// Numbered as in COLOUR MODEL.
    void set_model(Integer model);
    void set_extent(const ColourExtent& extent);
    void set_calibration(const ColourCalibration& calibration);
    void define(Integer index, const Rgb& colour);
    /// Sets the background and index 0. On a dark background, index 1 is white until it is defined.
    void set_background(const Rgb& colour);
    void set_transparent(const std::optional<Colour>& colour);
    /// Saves the current table as the one that `reset_table` restores. Copies of the palette share the saved table.
    void keep_table();
    void reset_table();

    /// Whether RGB is only an approximation of the model's colours.
    [[nodiscard]] bool is_approximate() const { return settings_.model != 1; }

    [[nodiscard]] Rgb operator()(const Colour& colour) const;

    /// Converts cells to 8-bit RGBA. Sets `rounded` if any colour needed more than 8 bits.
    [[nodiscard]] Cells resolve(Cells cells, bool& rounded) const;

    /// The same palette, with only the entries that these cells need.
    [[nodiscard]] Palette reduced_for(const Cells& cells) const;

    /// The number of entries that copying the palette duplicates; the shared, saved table is not counted.
    [[nodiscard]] std::size_t size() const { return table_.size(); }
    [[nodiscard]] const std::optional<Colour>& transparent() const { return settings_.transparent; }

    /// A counter that changes whenever the palette's colours may have changed.
    [[nodiscard]] Integer revision() const { return revision_; }

private:
    using Table = std::unordered_map<Integer, Rgb>;

    [[nodiscard]] const Rgb* find(Integer index) const;
    [[nodiscard]] Rgb indexed(Integer index) const;
    [[nodiscard]] Rgb direct(const Colour& colour) const;
    [[nodiscard]] double fraction(const Colour& colour, std::size_t component) const;
    [[nodiscard]] double scaled(const Colour& colour, std::size_t component) const;
    [[nodiscard]] double widening_for(const Cells& cells) const;

    struct Settings {
        Integer model = 1;
        std::vector<double> extent;
        std::array<double, 3> reference_white{0.9505, 1, 1.089};  // D65
        std::array<double, 9> abc_to_rgb{1, 0, 0, 0, 1, 0, 0, 0, 1};
        Rgb background = white;
        std::optional<Colour> transparent;
    };

    Settings settings_;
    Table table_;
    std::shared_ptr<Table> kept_table_;  // The fallback for indices not in `table_`. May be null.
    Rgb kept_background_ = white;
    Integer revision_ = 0;
};

}  // namespace metaglot::ir
