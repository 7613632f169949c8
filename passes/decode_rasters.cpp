#include <fmt/core.h>

#include "metaglot/ir/palette.hpp"
#include "metaglot/passes/passes.hpp"
#include "metaglot/passes/support/rasters.hpp"
#include "metaglot/passes/support/styled_pass.hpp"
#include "metaglot/passes/tiles/codecs.hpp"

namespace metaglot::passes {
namespace {

// Takes (column, row) of the image to its place. The cell size of a tile array is in cells to the unit.
ir::Matrix image_frame(const ir::BeginTileArray& array) {
    const ir::Point along = ir::point_on({{}, {1, 0}, {0, 1}}, static_cast<int>(array.path_direction) % 4 * ir::pi / 2);
    const ir::Point across = ir::perpendicular(along) * (array.line_direction == ir::LineDirection::degrees90 ? 1 : -1);
    return ir::frame(array.position, along / array.cells_per_unit.x, across / array.cells_per_unit.y);
}

bool is_drawable(const ir::BeginTileArray& array) {
    return std::min({array.tiles.path, array.tiles.line, array.cells_per_tile.path, array.cells_per_tile.line,
                     array.image_cells.path, array.image_cells.line}) > 0 &&
           std::min(array.image_offset.path, array.image_offset.line) >= 0 && ir::inverse(image_frame(array));
}

// Joins the tiles of an array into one grid, so that no seams show between them.
class Mosaic {
public:
    explicit Mosaic(const ir::BeginTileArray& array)
        : array_(array), image_{array.image_cells.path, 0, ir::ColourForm::rgb, 8, {}} {}

    void add(ir::Cells tile) {
        band_.push_back(std::move(tile));
        if (std::ssize(band_) == array_.tiles.path) {
            join_band();
        }
    }

    ir::CellArray finish() {
        if (!band_.empty()) {
            join_band();
        }
        return placed_cells(image_frame(array_), 0, 0, std::move(image_));
    }

private:
    void join_band() {
        std::vector<ir::CellCursor> cursors(band_.begin(), band_.end());
        for (ir::Integer row = 0; row < array_.cells_per_tile.line && image_.rows < array_.image_cells.line; ++row) {
            is_shown_ = rows_seen_++ >= array_.image_offset.line;
            column_ = 0;
            for (std::size_t tile = 0; tile < band_.size(); ++tile) {
                const ir::Integer end = column_ + array_.cells_per_tile.path;
                cursors[tile].read(row < band_[tile].rows ? band_[tile].columns : 0, [&](const ir::CellRun& run) {
                    extend(run.cell, std::min<ir::Integer>(column_ + run.length, end));
                });
                extend(unpainted_cell, end);
            }
            extend(unpainted_cell, array_.image_offset.path + image_.columns);
            image_.rows += is_shown_ ? 1 : 0;
        }
        band_.clear();
    }

    // Fills the row up to a column of the array, as far as that lies in the image.
    void extend(const ir::Cell& cell, ir::Integer end) {
        const ir::Integer first = array_.image_offset.path;
        const ir::Integer count = std::min(end, first + image_.columns) - std::max(column_, first);
        if (is_shown_ && count > 0) {
            ir::append(image_, cell, static_cast<std::uint64_t>(count));
        }
        column_ = std::max(column_, end);
    }

    ir::BeginTileArray array_;
    ir::Cells image_;
    std::vector<ir::Cells> band_;
    ir::Integer rows_seen_ = 0;
    ir::Integer column_ = 0;
    bool is_shown_ = false;
};

class DecodeRasters final : public StyledPass {
public:
    using StyledPass::StyledPass;

private:
    void draw(ir::Node& node) override {
        if (!node.style->palette) {
            emit(node);
        } else if (auto* array = node.as<ir::CellArray>()) {
            array->cells = resolve(array->cells, node);
            node.style = without_palette(node);
            if (!array->cells.runs.empty()) {
                emit(node);
            }
        } else if (mosaic_ && tiles_due_ == 0) {
            report(ir::code::element_dropped, node.origin, "the tile array has no room for another tile");
        } else if (mosaic_) {
            add_tile(*node.as<ir::Tile>(), node);
        } else {
            report(ir::code::corrupt_raster, node.origin, "the tile belongs to no usable tile array");
        }
    }

    void pass_on(ir::Node& node) override {
        const auto* array = node.as<ir::BeginTileArray>();
        if (array != nullptr || node.is<ir::End>()) {
            close_array();
        }
        if (array != nullptr && is_drawable(*array)) {
            constexpr std::uint64_t longest = INT64_MAX;
            const auto span = [&](ir::Integer ir::TileCount::*along) {
                return static_cast<ir::Integer>(
                    std::min(ir::saturating_product(array->tiles.*along, array->cells_per_tile.*along), longest));
            };
            const ir::TileCount all_tiles{span(&ir::TileCount::path), span(&ir::TileCount::line)};
            for (const ir::TileCount& size : {array->image_cells, all_tiles}) {
                ir::enforce(context().options.limits, ir::Limit::cells, ir::saturating_product(size.path, size.line),
                            node.origin);
            }
            mosaic_.emplace(*array);
            tile_size_ = array->cells_per_tile;
            tiles_due_ = ir::saturating_product(array->tiles.path, array->tiles.line);
            array_ = ir::Node({}, node.origin);
        } else if (array == nullptr && !node.ends(ir::Bracket::tile_array)) {
            emit(node);
        }
    }

    void add_tile(const ir::Tile& tile, const ir::Node& node) {
        tiles::DecodedTile decoded = tiles::decode_tile(tile, {tile_size_, context().options.limits, node.origin});
        if (!decoded.fault.empty()) {
            report(ir::code::corrupt_raster, node.origin,
                   fmt::format("a tile could not be read whole: {}", decoded.fault));
        }
        if (tile.bitonal && decoded.cells.form == ir::ColourForm::indexed) {
            decoded.cells.form = tile.background.form;
            decoded.cells.bits = 0;
            for (ir::CellRun& run : decoded.cells.runs) {
                const auto& components = (run.cell[0] == 0 ? tile.background : tile.foreground).components;
                std::transform(components.begin(), components.end(), run.cell.begin(), [](double component) {
                    return static_cast<std::uint32_t>(ir::clamped_integer(component, 0, UINT32_MAX));
                });
            }
        }
        mosaic_->add(resolve(decoded.cells, node));
        array_.style = without_palette(node);
        --tiles_due_;
    }

    void close_array() {
        if (!mosaic_) {
            return;
        }
        if (tiles_due_ > 0) {
            report(ir::code::corrupt_raster, array_.origin, fmt::format("{} of its tiles are missing", tiles_due_));
        }
        array_.value = mosaic_->finish();
        mosaic_.reset();
        if (!array_.as<ir::CellArray>()->cells.runs.empty()) {
            emit(array_);
        }
    }

    ir::Cells resolve(const ir::Cells& cells, const ir::Node& node) {
        bool rounded = false;
        ir::Cells resolved = node.style->palette->resolve(cells, rounded);
        if (rounded || node.style->palette->is_approximate()) {
            report(ir::code::colour_approximated, node.origin, "the colours of a raster were rounded to 8-bit RGB");
        }
        return resolved;
    }

    static StylePointer without_palette(const ir::Node& node) {
        return restyled(*node.style, [](ir::Style& style) { style.palette.reset(); });
    }

    std::optional<Mosaic> mosaic_;
    ir::TileCount tile_size_;
    std::uint64_t tiles_due_ = 0;
    ir::Node array_;
};

}  // namespace

ir::PassDefinition decode_rasters() {
    return ir::define_pass<DecodeRasters>("decode-rasters");
}

}  // namespace metaglot::passes
