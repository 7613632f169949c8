// The pictures and objects of a drawing that links can lead to.
#pragma once

#include <map>

#include "metaglot/ir/text/link_targets.hpp"
#include "metaglot/ir/text/links.hpp"
#include "metaglot/pipeline/job.hpp"

namespace metaglot::migrating {

class LinkIndex {
public:
    /// Reads the drawing as a conversion with these settings does. If that fails, the index has no pictures.
    LinkIndex(const std::filesystem::path& file, const Settings& settings, const ir::LinkScheme& scheme);

    struct Destination {
        std::size_t picture = 0;  ///< Counting from 0.
        std::string fragment = {};
        std::string fault = {};  ///< What was not found. The destination is then the nearest that exists.
        std::vector<std::string> approximations = {};
    };

    [[nodiscard]] bool empty() const { return pictures_.empty(); }
    /// A fragment that names no picture means `usual_picture`. Names match in any letter case, if not exactly.
    [[nodiscard]] Destination find(const ir::Fragment& fragment, std::size_t usual_picture) const;

private:
    class Collector;

    struct Picture {
        std::string name;
        std::uint64_t number = 0;  // Within its metafile.
        std::vector<ir::ObjectLabels> objects = {};
        ir::Anchors anchors = {};
        std::multimap<std::pair<ir::FindBy, std::string>, std::size_t> by_lower_case = {};

        [[nodiscard]] std::vector<std::size_t> objects_called(ir::FindBy by, const std::string& text) const;
    };

    [[nodiscard]] std::optional<std::size_t> find_picture(const ir::Fragment& fragment) const;

    std::vector<Picture> pictures_;
};

}  // namespace metaglot::migrating
