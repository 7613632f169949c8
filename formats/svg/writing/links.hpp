// How links lead into an SVG file.
#pragma once

#include <string_view>

#include "metaglot/ir/text/link_targets.hpp"

namespace metaglot::svg {

/// A link to an object's `view` zooms to it, and one to its group does not. These rules highlight it either way. They
/// are two, since a browser that lacks `:has` drops the whole rule.
inline constexpr std::string_view highlight_style =
    "g:target :is(path,circle){stroke:#f00;stroke-width:2px;vector-effect:non-scaling-stroke}"
    "g:target text{fill:#f00}"
    "g:has(>view:target) :is(path,circle){stroke:#f00;stroke-width:2px;vector-effect:non-scaling-stroke}"
    "g:has(>view:target) text{fill:#f00}";

extern const ir::LinkScheme link_scheme;

}  // namespace metaglot::svg
