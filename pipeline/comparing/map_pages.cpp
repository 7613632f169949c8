#include "metaglot/pipeline/comparing/map_pages.hpp"

#include "metaglot/ir/geometry/transform.hpp"

namespace metaglot::comparing {
namespace {

class MapPages final : public ir::Pass {
public:
    MapPages(ir::Sink& next, ir::Context& context, std::span<const MarkCollector::Sheet> pages)
        : Pass(next, context), pages_(pages) {}

    void put(ir::Node& node) override {
        if (auto* page = node.as<ir::Page>()) {
            const ir::Box own = ir::Box::around(page->extent);
            const ir::Box& wanted = pictures_ < pages_.size() ? pages_[pictures_].page : own;
            const double scale = wanted.longer_side() / own.longer_side();
            const ir::Matrix matrix =
                ir::translation(wanted.low) * ir::scaling(scale, scale) * ir::translation(-own.low);
            page->extent = {matrix * page->extent.first, matrix * page->extent.second};
            page->millimetres_per_unit /= scale;
            transform_ = ir::Transformer(matrix);
            ++pictures_;
        }
        transform_(node);
        emit(node);
    }

private:
    std::span<const MarkCollector::Sheet> pages_;
    std::size_t pictures_ = 0;
    ir::Transformer transform_{{}};
};

}  // namespace

ir::PassDefinition map_pages(std::span<const MarkCollector::Sheet> pages) {
    return {"map-pages",
            [pages](ir::Sink& next, ir::Context& context) { return std::make_unique<MapPages>(next, context, pages); }};
}

}  // namespace metaglot::comparing
