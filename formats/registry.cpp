#include "metaglot/formats/registry.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "metaglot/formats/cgm/cgm.hpp"
#include "metaglot/formats/pdf/pdf.hpp"
#include "metaglot/formats/phigs/phigs.hpp"
#include "metaglot/formats/pic/pic.hpp"
#include "metaglot/formats/png/png.hpp"
#include "metaglot/formats/svg/svg.hpp"

namespace metaglot::formats {
namespace {

template <typename Predicate>
const ir::Format* first_where(const std::deque<ir::Format>& formats, Predicate matches) {
    const auto found = std::find_if(formats.begin(), formats.end(), matches);
    return found == formats.end() ? nullptr : &*found;
}

}  // namespace

Registry::Registry(const std::vector<ir::Format>& extras)
    : formats_{cgm::binary_format(), cgm::text_format(), cgm::character_format(), phigs::format(),
               pic::format(),        svg::format(),      pdf::format(),           png::format()} {
    for (const ir::Format& extra : extras) {
        add(extra);
    }
}

void Registry::add(ir::Format format) {
    if (format.read && format.capabilities.dialect == ir::Dialect::structured) {
        format.read = phigs::with_typed_nodes(std::move(format.read));
    }
    // A caller's back end is promised cell arrays, even if its format is a copy of SVG's.
    if (format.writer_capabilities) {
        format.writer_capabilities->takes_jpeg_files = false;
    }
    formats_.push_back(std::move(format));
}

const ir::Format& Registry::named(std::string_view name) const {
    std::string names;
    for (const ir::Format& format : formats_) {
        if (format.name == name) {
            return format;
        }
        names += (names.empty() ? "" : ", ") + format.name;
    }
    throw ir::Error(ir::code::usage, fmt::format("'{}' is not a format; the formats are {}", name, names));
}

const ir::Format& Registry::for_previews() const {
    return *std::find_if(formats_.begin(), formats_.end(),
                         [](const ir::Format& format) { return format.is_shown_by_browsers; });
}

const ir::Format& Registry::with_profiles() const {
    return *std::find_if(formats_.begin(), formats_.end(),
                         [](const ir::Format& format) { return !format.profiles.empty(); });
}

const ir::Format& Registry::other_encoding_of(const ir::Format& format) const {
    const ir::Format* other = first_where(formats_, [&](const ir::Format& each) {
        return each.name != format.name && each.is_related_to(format) && each.read && each.make_writer;
    });
    return other != nullptr ? *other : format;
}

const ir::Format* Registry::with_extension(std::string_view extension) const {
    return first_where(formats_, [&](const ir::Format& format) {
        return std::find(format.extensions.begin(), format.extensions.end(), extension) != format.extensions.end();
    });
}

const ir::Format* Registry::detect(std::string_view head) const {
    return first_where(formats_,
                       [&](const ir::Format& format) { return format.recognises && format.recognises(head); });
}

bool Registry::is_doubtful(std::string_view head) {
    return cgm::is_doubtful_binary(head);
}

}  // namespace metaglot::formats
