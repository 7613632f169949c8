// Classes 6 and 7 (ISO/IEC 8632-3, 8.8 and 8.9; ISO/IEC 8632-4, 7.7 and 7.8).
#include "metaglot/formats/cgm/elements/rows.hpp"

namespace metaglot::cgm {
namespace {

constexpr auto escape = [](auto& io, auto& node) {
    io.integer(node.id);
    io.record(node.data, node.id < 0 ? RecordUse::private_data : RecordUse::registered);
};

constexpr auto message = [](auto& io, auto& node) {
    io.enumeration(node.action_required, keywords::action);
    io.string(node.text);
};

constexpr auto application_data = [](auto& io, auto& node) {
    io.integer(node.id);
    io.string(node.data);
};

}  // namespace

void add_externals(Rows& rows) {
    rows.add({6, 1, "ESCAPE", "ESCAPE", 1}, ir::Escape{}, escape);
    rows.add({7, 1, "MESSAGE", "MESSAGE", 1}, ir::Message{}, message);
    rows.add({7, 2, "APPLDATA", "APPLICATION DATA", 1}, ir::ApplicationData{}, application_data);
}

}  // namespace metaglot::cgm
