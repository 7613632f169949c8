// Writes fills, strokes and clips as elements that stay within the limits of XML parsers and renderers.
#pragma once

#include <deque>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "metaglot/formats/svg/writing/paints.hpp"
#include "metaglot/formats/svg/writing/writer_state.hpp"
#include "metaglot/ir/nodes/styled.hpp"

namespace metaglot::svg {

class ShapeWriter {
public:
    explicit ShapeWriter(WriterState& state) : state_(state), paints_(state) {}

    /// Call this after the user space has changed.
    void start_space() {
        paints_.forget();
        recent_clips_.clear();
    }

    /// `bounds` is the bounding box of the path.
    void write(const ir::Shape& shape, const ir::Box& bounds, double opacity);
    /// A `path` element is left open for further lines with the same pen, and a group for further shapes with the same
    /// style. This closes them; call it before writing anything else.
    void finish_run();
    void write_hotspot(const ir::Path& area);
    /// Closes the elements of the previous clip, and opens those of this one.
    void set_clip(const std::shared_ptr<const ir::Clip>& clip);

    /// Returns true, and reports the loss, if the whole box is too far from the page to be written.
    bool drop_if_too_far(const ir::Box& bounds);

private:
    struct DefinedClip {
        std::shared_ptr<const ir::Clip> clip;
        std::vector<std::string> ids;
    };

    [[nodiscard]] bool is_within_reach(const ir::Box& bounds) const;
    void finish_line();
    [[nodiscard]] std::string_view inherit(const std::string& style);
    void write_plain(const ir::Shape& shape, const ir::Box& bounds);
    void write_whole(const ir::Shape& shape, const ir::Box& bounds, double opacity);
    void write_geometry(const ir::Path& path);
    void write_smooth_copy(const ir::Path& path, const std::string& fill);
    [[nodiscard]] bool may_join_line(const ir::Box& ink, std::size_t size) const;
    void continue_line(const ir::Path& path, const ir::Box& bounds, const ir::Pen& pen);
    void write_in_pieces(const ir::Shape& shape, double opacity);
    void write_line_in_pieces(const ir::Path& path, const ir::Pen& pen);
    void cut_line(const ir::Subpath& line, const ir::Pen& pen);
    void write_path(std::span<const ir::Subpath> path, const std::string& attributes);
    std::vector<ir::Path> pieces_of_area(const ir::Path& area);
    ir::Path flattened(const ir::Path& path);
    std::vector<std::string> remembered_clip_ids(const std::shared_ptr<const ir::Clip>& clip);
    std::vector<std::string> define_clips(const ir::Clip& clip, std::size_t free_levels);
    std::string define_clip(const ir::ClipArea& area, const std::string& outer_id);

    WriterState& state_;
    Paints paints_;
    std::shared_ptr<const ir::Clip> clip_;
    std::deque<DefinedClip> recent_clips_;
    std::size_t clip_levels_ = 0;
    bool is_line_open_ = false;
    std::vector<ir::Box> open_line_inks_;
    std::size_t open_line_size_ = 0;
    std::string last_style_;      // The attributes of the last plain shape.
    bool is_style_open_ = false;  // A group passes them on.
};

}  // namespace metaglot::svg
