#include "metaglot/pipeline/job.hpp"

#include "metaglot/formats/registry.hpp"

namespace metaglot {

std::vector<ir::Format> known_formats() {
    const formats::Registry registry;
    return {registry.all().begin(), registry.all().end()};
}

std::string_view version() {
    return METAGLOT_VERSION;
}

}  // namespace metaglot
