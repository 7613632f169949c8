#include "metaglot/formats/svg/svg.hpp"

#include "metaglot/formats/svg/well_formed.hpp"
#include "metaglot/formats/svg/writing/writer.hpp"

namespace metaglot::svg {

ir::Format format() {
    using enum ir::Feature;
    return {.name = "svg",
            .description = "SVG, for output only",
            .extensions = {".svg"},
            .is_text = true,
            .capabilities = {ir::Dialect::shapes,
                             ir::Features::all() - ir::Features{locus_clipping, gap_colours, line_ornaments,
                                                                triangular_gradients, conics, splines, ornate_text}},
            .make_writer = make_writer,
            .holds_one_picture = true,
            .check_form = check_form,
            .is_shown_by_browsers = true};
}

}  // namespace metaglot::svg
