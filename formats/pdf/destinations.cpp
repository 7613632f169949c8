#include "metaglot/formats/pdf/destinations.hpp"

#include <fmt/core.h>

namespace metaglot::pdf {
namespace {

ir::Anchors anchors_of(const std::vector<ir::ObjectLabels>& objects, std::size_t page) {
    ir::Anchors anchors{fmt::format("page={}", page)};
    for (std::size_t object = 1; object <= objects.size(); ++object) {
        anchors.objects.push_back({"nameddest=" + destination_name(page, object), anchors.picture});
    }
    return anchors;
}

}  // namespace

const ir::LinkScheme link_scheme{anchors_of};

std::string destination_name(std::size_t page, std::size_t object) {
    return fmt::format("object-{}-{}", page, object);
}

std::string add_destinations(File& file, const std::map<std::string, std::string>& destinations) {
    constexpr std::size_t most_in_leaf = 4000;  // An array of PDF/A-1 has at most 8191 items.
    std::string leaves;
    for (auto next = destinations.begin(); next != destinations.end();) {
        const std::string& first = next->first;
        std::string pairs;
        for (std::size_t count = 0; count < most_in_leaf && next != destinations.end(); ++count, ++next) {
            pairs += fmt::format("({}){}", next->first, next->second);
        }
        leaves += file.add(fmt::format("<</Limits[({})({})]/Names[{}]>>", first, std::prev(next)->first, pairs)).text();
        leaves += ' ';
    }
    return leaves.empty() ? "" : fmt::format("/Names<</Dests<</Kids[{}]>>>>", leaves);
}

}  // namespace metaglot::pdf
