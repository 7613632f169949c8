#include "metaglot/formats/cgm/directories.hpp"

#include <algorithm>
#include <utility>

#include "metaglot/ir/codes/directory_corrected.hpp"
#include "metaglot/ir/codes/precision_widened.hpp"

namespace metaglot::cgm {
namespace {

ir::OffsetWidth width_for(const ir::DirectoryEntry& entry) {
    const ir::Integer largest = std::max(entry.offset, entry.group_directory_offset);
    if (largest <= UINT8_MAX) {
        return ir::OffsetWidth::bits8;
    }
    return largest <= UINT16_MAX ? ir::OffsetWidth::bits16 : ir::OffsetWidth::bits32;
}

bool same_offsets(const ir::DirectoryEntry& first, const ir::DirectoryEntry& second) {
    return first.offset == second.offset && first.group_directory_offset == second.group_directory_offset;
}

// Any edit moves the offsets in clear text, so stale offsets there are not reported.
void check_offset(ir::Integer stated, std::uint64_t actual, const ir::Origin& directory, ir::Context& context) {
    if (!context.source_is_text && stated != static_cast<ir::Integer>(actual)) {
        context.diagnostics.report(ir::code::directory_corrected, directory,
                                   "an offset did not point at the element that it names, and was corrected");
    }
}

}  // namespace

ir::OffsetWidth width_needed(const ir::Directory& directory) {
    ir::OffsetWidth width = ir::OffsetWidth::bits8;
    for (const ir::DirectoryEntry& entry : directory.entries) {
        width = std::max(width, width_for(entry));
    }
    return width;
}

std::optional<ir::OffsetWidth> DirectoryOffsets::fill(ir::Directory& directory, const ir::Origin& origin) {
    const std::size_t number = directories_.size();
    drop_lost_entries(directory, number, origin);
    Open& open = directories_.emplace_back(Open{origin, directory.entries, directory.entries, {}});
    for (std::size_t entry = 0; entry < open.source.size(); ++entry) {
        open.waiting.emplace(open.source[entry].name, entry);
    }
    (directory.of == ir::DirectoryOf::pictures ? pictures_ : groups_) = number;
    picture_entry_ = directory.of == ir::DirectoryOf::pictures ? none : picture_entry_;

    // Offsets start at zero and only grow from run to run, so they converge.
    auto& known = offsets_.extend().directories;
    if (number >= known.size()) {
        for (ir::DirectoryEntry& entry : known.emplace_back(directory.entries)) {
            entry = {entry.name, 0, 0};
        }
    }
    directory.entries = known[number];
    const ir::OffsetWidth needed = width_needed(directory);
    return needed > directory.width ? std::optional(std::exchange(directory.width, needed)) : std::nullopt;
}

void DirectoryOffsets::report_widening(const ir::Origin& origin) {
    context_.diagnostics.report(ir::code::precision_widened, origin,
                                "the location type was widened to hold the offsets");
}

void DirectoryOffsets::drop_lost_entries(ir::Directory& directory, std::size_t number, const ir::Origin& origin) {
    const auto& lost = offsets_->lost_entries;
    std::size_t place = 0;
    if (std::erase_if(directory.entries, [&](const auto& /*entry*/) { return lost.contains({number, place++}); }) > 0) {
        context_.diagnostics.report(ir::code::directory_corrected, origin,
                                    "entries for what the damage took were left out");
    }
}

void DirectoryOffsets::observe(const ir::Node& node, std::uint64_t offset) {
    const Place place{offset, node.origin.position.offset};
    if (node.is<ir::BeginMetafile>()) {
        metafile_ = place;
        pictures_ = groups_ = picture_entry_ = none;
    } else if (const auto* picture = node.as<ir::BeginPicture>()) {
        picture_ = place;
        groups_ = none;
        picture_entry_ = locate(pictures_, picture->name, place, metafile_);
    } else if (const auto* group = node.as<ir::BeginGroup>()) {
        locate(groups_, group->id, place, picture_);
    } else if (node.is<ir::Directory>() && picture_entry_ != none) {
        Open& open = directories_[pictures_];
        open.found[picture_entry_].group_directory_offset = static_cast<ir::Integer>(offset - metafile_.output);
        check_offset(open.source[picture_entry_].group_directory_offset, place.source - metafile_.source, open.origin,
                     context_);
    }
}

std::size_t DirectoryOffsets::locate(std::size_t directory, const ir::Bytes& name, Place place, Place base) {
    if (directory == none) {
        return none;
    }
    Open& open = directories_[directory];
    const auto waiting = open.waiting.lower_bound(name);
    if (waiting == open.waiting.end() || waiting->first != name) {
        return none;
    }
    const std::size_t entry = waiting->second;
    open.waiting.erase(waiting);
    open.found[entry].offset = static_cast<ir::Integer>(place.output - base.output);
    check_offset(open.source[entry].offset, place.source - base.source, open.origin, context_);
    return entry;
}

void DirectoryOffsets::finish() {
    if (offsets_->lost_entries.empty() && context_.diagnostics.has(ir::Kind::damaged)) {
        std::set<std::pair<std::size_t, std::size_t>> lost;
        for (std::size_t number = 0; number < directories_.size(); ++number) {
            for (const auto& [name, entry] : directories_[number].waiting) {
                lost.emplace(number, entry);
            }
        }
        if (!lost.empty()) {
            offsets_.revise() = {{}, std::move(lost)};
            return;
        }
    }
    for (std::size_t number = 0; number < directories_.size(); ++number) {
        const auto& found = directories_[number].found;
        if (!std::ranges::equal(found, offsets_->directories[number], same_offsets)) {
            offsets_.revise().directories[number] = found;
        }
    }
}

}  // namespace metaglot::cgm
