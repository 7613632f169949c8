// What an S1000D data module says about its illustrations.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "metaglot/ir/limits.hpp"
#include "metaglot/ir/origin.hpp"

namespace metaglot::companions {

/// It names an object by id, by name or by both.
struct HotspotReference {
    std::string id;
    std::string name;
    ir::Position position;
};

/// A use of an illustration, a symbol or a multimedia object.
struct Graphic {
    std::string ident;  ///< Usually the illustration's ICN.
    std::string file;   ///< As the module's DOCTYPE gives it; empty if that does not.
    ir::Position position;
    std::vector<HotspotReference> hotspots;
};

struct CatalogueItem {
    std::string number;  ///< With the letter of any variant, such as "007A".
    bool is_illustrated = true;
    ir::Position position;
};

/// A graphic that stands in no figure has one of its own.
struct Figure {
    std::vector<Graphic> sheets;
    std::vector<CatalogueItem> items;  ///< Those of the parts list that follows it.
};

struct DataModule {
    std::vector<Figure> figures;
    std::map<std::string, ir::Position> unread_files;  ///< Parts of it that lie in other files.
};

/// Knows the element names of issue 4 and later, and those of earlier issues. Returns nothing for XML of another kind.
/// Throws `ir::Error` if the XML is malformed or exceeds a limit.
std::optional<DataModule> read_data_module(std::string_view bytes, const ir::Limits& limits);

}  // namespace metaglot::companions
