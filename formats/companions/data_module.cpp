#include "metaglot/formats/companions/data_module.hpp"

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <map>
#include <utility>

#include "metaglot/formats/companions/xcf_values.hpp"
#include "metaglot/formats/xml/document_reader.hpp"
#include "metaglot/ir/diagnostics.hpp"

namespace metaglot::companions {
namespace {

// The first of these attributes that the tag has, without spaces around it.
std::string value_under_any(const xml::Tag& tag, std::initializer_list<std::string_view> names) {
    for (const std::string_view name : names) {
        if (const std::optional<std::string_view> value = tag.find(name)) {
            return std::string(trimmed(*value));
        }
    }
    return {};
}

// Before issue 4.1, the item may be given only as the end of the sequence number: three digits, and a letter or space.
std::string item_of(const xml::Tag& tag) {
    if (const std::string item = value_under_any(tag, {"item", "catalogItemNumber"}); !item.empty()) {
        return item + value_under_any(tag, {"itemVariant"});
    }
    const std::string whole = value_under_any(tag, {"catalogSeqNumberValue", "csn"});
    const std::size_t size = !whole.empty() && whole.back() > '9' ? 4 : 3;
    return whole.substr(whole.size() - std::min(size, whole.size()));
}

class DataModuleReader final : public xml::DocumentReader {
public:
    using DocumentReader::DocumentReader;

    std::optional<DataModule> module;
    bool is_other_kind = false;

private:
    // The element of one kind that is being read.
    struct Open {
        std::uint64_t depth = 0;
        std::size_t figure = 0;
        std::size_t index = 0;
    };

    void declare_file(std::string_view entity, std::string_view address) override { files_.emplace(entity, address); }

    void skip_file(std::string_view address) override {
        if (module) {
            module->unread_files.emplace(address, position());
        }
    }

    void open(const xml::Tag& tag) override {
        const std::string_view name = tag.name.local;
        if (depth() == 1) {
            is_other_kind = name != "dmodule";
            module = is_other_kind ? std::nullopt : std::optional(DataModule());
        }
        if (!module) {
            return;
        }
        if (name == "include" && tag.name.space == "http://www.w3.org/2001/XInclude") {
            skip_file(tag.find("href").value_or(""));
        }
        std::vector<Figure>& figures = module->figures;
        if (name == "figure") {
            last_figure_ = figures.size();
            figure_depth_ = depth();
            figures.emplace_back();
        } else if (name == "graphic" || name == "symbol" || name == "multimediaObject" || name == "multimediaobject") {
            add_graphic(tag, figures);
        } else if (name == "hotspot" && graphic_) {
            HotspotReference& hotspot = figures[graphic_->figure].sheets[graphic_->index].hotspots.emplace_back();
            hotspot.id = value_under_any(tag, {"applicationStructureIdent", "apsid"});
            hotspot.name = value_under_any(tag, {"applicationStructureName", "apsname"});
            hotspot.position = position();
        } else if ((name == "catalogSeqNumber" || name == "csn") && last_figure_) {
            std::vector<CatalogueItem>& items = figures[*last_figure_].items;
            item_ = {depth(), *last_figure_, items.size()};
            items.push_back({item_of(tag), true, position()});
        } else if ((name == "notIllustrated" || name == "nil") && item_) {
            figures[item_->figure].items[item_->index].is_illustrated = false;
        }
    }

    void add_graphic(const xml::Tag& tag, std::vector<Figure>& figures) {
        const std::string ident = value_under_any(tag, {"infoEntityIdent", "boardno"});
        if (ident.empty()) {
            return;
        }
        const bool is_sheet = tag.name.local == "graphic" && figure_depth_ != 0;
        const std::size_t figure = is_sheet ? last_figure_.value() : figures.size();
        std::vector<Graphic>& sheets = (is_sheet ? figures[figure] : figures.emplace_back()).sheets;
        if (!graphic_) {
            graphic_ = {depth(), figure, sheets.size()};
        }
        Graphic& graphic = sheets.emplace_back();
        graphic.ident = ident;
        graphic.file = files_.contains(ident) ? files_.at(ident) : "";
        graphic.position = position();
    }

    void close() override {
        if (figure_depth_ == depth()) {
            figure_depth_ = 0;
        }
        for (std::optional<Open>* element : {&graphic_, &item_}) {
            if (*element && (*element)->depth == depth()) {
                element->reset();
            }
        }
    }

    std::map<std::string, std::string> files_;
    std::optional<std::size_t> last_figure_;
    std::uint64_t figure_depth_ = 0;  // 0 outside figures.
    std::optional<Open> graphic_;
    std::optional<Open> item_;
};

}  // namespace

std::optional<DataModule> read_data_module(std::string_view bytes, const ir::Limits& limits) {
    DataModuleReader reader(limits);
    try {
        reader.read(bytes);
    } catch (const ir::Error&) {
        if (!reader.is_other_kind) {
            throw;
        }
    }
    return std::move(reader.module);
}

}  // namespace metaglot::companions
