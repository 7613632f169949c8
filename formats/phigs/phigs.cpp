#include "metaglot/formats/phigs/phigs.hpp"

namespace metaglot::phigs {

ir::Format format() {
    using enum ir::Feature;
    return {.name = "phigs",
            .description = "PHIGS archive, clear-text encoding",
            .extensions = {".arf"},
            .is_text = true,
            .capabilities = {ir::Dialect::structured,
                             {nominal_sizes, fine_colours, caps_and_joins, splines, large_rasters}},
            .recognises = recognises,
            .read = read,
            .make_writer = make_writer};
}

}  // namespace metaglot::phigs
