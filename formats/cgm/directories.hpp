// Works out the offsets in PICTURE DIRECTORY and APPLICATION STRUCTURE DIRECTORY for the file being written.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <vector>

#include "metaglot/ir/forecast.hpp"
#include "metaglot/ir/node.hpp"
#include "metaglot/ir/stage.hpp"

namespace metaglot::cgm {

/// The narrowest location type that holds the directory's offsets.
ir::OffsetWidth width_needed(const ir::Directory& directory);

/// A directory precedes the elements that it points to, so its offsets are a forecast.
/// An entry that names nothing in the file keeps its value.
class DirectoryOffsets {
public:
    explicit DirectoryOffsets(ir::Context& context) : context_(context), offsets_(context) {}

    /// Call before the directory is written. If the location type is too narrow, widens it and returns the old type.
    std::optional<ir::OffsetWidth> fill(ir::Directory& directory, const ir::Origin& origin);
    void report_widening(const ir::Origin& origin);
    /// Call with the offset at which the node's element starts.
    void observe(const ir::Node& node, std::uint64_t offset);
    void finish();

    /// Whether the offsets of a directory may depend on the node. Any run after the first knows all directories.
    [[nodiscard]] bool may_point_to(const ir::Node& node) const {
        return !offsets_->directories.empty() && (node.is<ir::BeginPicture>() || node.is<ir::BeginGroup>());
    }

private:
    struct Offsets {
        std::vector<std::vector<ir::DirectoryEntry>> directories;
        std::set<std::pair<std::size_t, std::size_t>> lost_entries;  // In a damaged file: (directory, entry) indices.
    };

    struct Open {
        ir::Origin origin;
        std::vector<ir::DirectoryEntry> source;
        std::vector<ir::DirectoryEntry> found;
        std::multimap<ir::Bytes, std::size_t> waiting;
    };

    struct Place {
        std::uint64_t output = 0;
        std::uint64_t source = 0;
    };

    static constexpr std::size_t none = SIZE_MAX;

    void drop_lost_entries(ir::Directory& directory, std::size_t number, const ir::Origin& origin);
    std::size_t locate(std::size_t directory, const ir::Bytes& name, Place place, Place base);

    ir::Context& context_;
    ir::Forecast<Offsets> offsets_;
    std::vector<Open> directories_;
    std::size_t pictures_ = none;
    std::size_t groups_ = none;
    std::size_t picture_entry_ = none;
    Place metafile_;
    Place picture_;
};

}  // namespace metaglot::cgm
