// Tracks the modal state, and emits primitives with their resolved styles. All passes that convert to the styled
// dialect use it; they handle pictures and segments themselves.
#pragma once

#include <optional>
#include <vector>

#include "metaglot/ir/dialects/vocabulary.hpp"
#include "metaglot/ir/stage.hpp"
#include "metaglot/ir/text/unicode.hpp"
#include "metaglot/passes/enter/painting/recent_clips.hpp"
#include "metaglot/passes/enter/painting/stylist.hpp"

namespace metaglot::passes {

class Painter {
public:
    explicit Painter(ir::Context& context);

    /// Applies a state change, or styles and emits a primitive. Other nodes are forwarded, with their strings as UTF-8.
    void put(ir::Node& node, ir::Sink& out);
    void set(const ir::Set& change);

    /// Emits any text or figure that is still open.
    void flush(ir::Sink& out);

    /// Resets all state for a new metafile, and returns its name as UTF-8.
    std::string start_metafile(const ir::Bytes& name);
    /// Resets the state to the defaults, except for the values that last for the whole metafile.
    void start_picture();
    /// Adds what has been set since `start_picture` to the defaults.
    void keep_as_defaults();
    /// Builds the page from the current attributes. Page-relative sizes use this page from now on.
    ir::Page fix_page(const ir::Origin& origin);
    /// Sets what a scaled line or edge width of 1 is, in nominal widths, and the font for an index that has none.
    void set_device_defaults(double unit_line_width, ir::Font font);
    /// Makes colour 0 the background, and returns it. The default foreground then contrasts with that colour.
    ir::Rgb take_background_from_table();
    [[nodiscard]] ir::BackgroundKind background_kind() const;

    [[nodiscard]] const Attributes& attributes() const { return attributes_; }
    void replace_attributes(Attributes attributes);

    [[nodiscard]] std::string decode_name(std::string_view bytes) const { return names_(bytes); }
    [[nodiscard]] ir::Rgb rgb(const ir::Colour& colour) const { return (*tables_.palette)(colour); }
    /// A counter that changes whenever a table does, for use in cache keys.
    [[nodiscard]] std::uint64_t table_revision() const { return table_revision_; }
    const std::shared_ptr<const ir::Style>& style();

private:
    struct OpenCompound {
        ir::Bracket bracket;
        ir::Integer region = 0;
        ir::Node node;
    };

    bool take_table(const ir::Node& node);
    bool take_mode(const ir::Node& node);
    void take_colour_extent(const ir::ColourExtent& extent, const ir::Origin& origin);
    void take_scores(const ir::TextScores& list, const ir::Origin& origin);
    void take_region_mode(const ir::RegionMode& region, const ir::Origin& origin);
    bool take_escape(const ir::Escape& escape);
    void take_font_properties(const ir::FontProperties& properties);
    void take_context(const ir::SavedContext& context, const ir::Origin& origin);
    bool take_bracket(const ir::Node& node, ir::Sink& out);
    void follow_webcgm();
    void recode(ir::Record& record) const;
    void pass_on(ir::Node& node, ir::Sink& out);

    void draw(ir::Node& node, ir::Role role, ir::Sink& out);
    void draw_text(const ir::Text& text, const ir::Origin& origin, ir::Sink& out);
    void draw_raster(ir::Node& node, ir::Sink& out);
    void close_compound(ir::Sink& out);
    void close_text(ir::Sink& out);
    void report(const std::vector<Substitution>& substitutions, ir::Role role, const ir::Origin& origin);
    void update_transparent_colour();
    /// Discards the cached style, except for the clip, which is costly to build and seldom changes.
    void invalidate_style();

    ir::Context& context_;
    Attributes attributes_;
    Attributes default_attributes_;
    Tables tables_;
    std::uint64_t table_revision_ = 0;
    ir::NameDecoder names_;
    bool is_webcgm_ = false;

    // Caches, each filled when a primitive first needs it.
    std::shared_ptr<const ir::Style> style_;
    std::optional<ir::Brush> brush_;
    RecentClips clips_;
    std::vector<Substitution> pen_substitutions_;
    std::vector<Substitution> brush_substitutions_;

    std::optional<OpenCompound> compound_;
    std::optional<ir::Node> text_;
    std::shared_ptr<const ir::TextPath> text_path_;
};

}  // namespace metaglot::passes
