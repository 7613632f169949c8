#include "metaglot/ir/stage.hpp"

#include "metaglot/ir/options.hpp"

namespace metaglot::ir {

const Limits& Context::limits() const {
    return options.limits;
}

Context Context::reporting_to(Diagnostics& other) const {
    return {options,       other,     forecasts,   source,     target, profile, source_is_text, is_lowered,
            is_validating, file_name, segment_ids, side_files, links,  blocks,  threads};
}

}  // namespace metaglot::ir
