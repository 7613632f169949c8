#include "metaglot/formats/svg/writing/links.hpp"

#include "metaglot/formats/svg/writing/ids.hpp"

namespace metaglot::svg {
namespace {

ir::Anchors anchors_of(const std::vector<ir::ObjectLabels>& objects, std::size_t /*page*/) {
    const IdTable table(objects);
    ir::Anchors anchors{.highlights = true};
    for (const ObjectIds& ids : table.ids()) {
        anchors.objects.push_back({ids.view, ids.object});
    }
    return anchors;
}

}  // namespace

const ir::LinkScheme link_scheme{anchors_of};

}  // namespace metaglot::svg
