// Emits the parts of a style that only the modal dialect supports. Most of them need a table entry.
#pragma once

#include <map>
#include <tuple>

#include "metaglot/passes/leave/emit/attribute_writer.hpp"

namespace metaglot::passes {

class TableWriter {
public:
    explicit TableWriter(AttributeWriter& out) : out_(out) {}

    /// Resets the tracked state at the start of a picture or a segment.
    void restart();
    /// A copy of a segment defines its regions again, so whatever may copy it must use other indices.
    void end_segment() { reserved_regions_ = highest_region_; }
    void set_page(const ir::Page& page) { page_ = page; }

    /// Emits any change to the clip, the opacity or the gap colour.
    void set_controls(const ir::Style& style);
    /// Returns the line type index to select. For custom `dashes`, emits a definition on first use.
    ir::Integer line_type(ir::Integer type, const std::vector<double>& dashes);
    /// Defines the hatch on its first use, and returns its index.
    ir::Integer hatch(const ir::HatchLines& lines);
    void set_texture(const std::shared_ptr<const ir::Texture>& texture);
    /// Converts RGBA cells to direct colour. Fully transparent cells get an unused colour, which is declared
    /// transparent.
    ir::Cells direct_cells(ir::Cells cells);
    void set_transparent_colour(const std::optional<ir::Rgb>& colour);
    void set_scores(const std::vector<ir::Integer>& scores);
    void set_text_path(const ir::Label& label);
    /// Call this after a copy of a segment, which may define a text path of its own.
    void forget_text_path() { text_path_.reset(); }

private:
    void set_clip(const ir::Clip& previous, const ir::Clip& clip);
    void define_region(ir::Integer index, const ir::Path& area);
    void emit_lines(const ir::Path& path, bool as_areas);

    AttributeWriter& out_;
    ir::Page page_;
    std::shared_ptr<const ir::Clip> clip_;
    std::map<ir::Integer, ir::Path> defined_regions_;
    ir::Integer active_regions_ = 0;
    ir::Integer reserved_regions_ = 0;
    ir::Integer highest_region_ = 0;
    double opacity_ = 1;
    std::map<std::vector<double>, ir::Integer> line_types_;
    std::map<std::tuple<double, double, double, ir::Integer>, ir::Integer> hatches_;  // By direction, spacing and type.
    ir::Integer definitions_ = 0;
    std::shared_ptr<const ir::Texture> texture_;
    std::shared_ptr<const ir::TextPath> text_path_;
    std::vector<ir::Integer> scores_;
    bool has_transparent_colour_ = false;
};

}  // namespace metaglot::passes
