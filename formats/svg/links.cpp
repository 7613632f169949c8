#include "metaglot/formats/svg/links.hpp"

#include <algorithm>
#include <array>

#include "metaglot/ir/unicode.hpp"

namespace metaglot::svg {

std::optional<std::string> safe_address(std::string address) {
    // Browsers ignore control characters and leading spaces when they look for the scheme.
    std::erase_if(address, [](char byte) { return static_cast<unsigned char>(byte) < ' '; });
    address.erase(0, address.find_first_not_of(' '));
    const std::size_t colon = address.find_first_of(":/?#");
    if (colon != std::string::npos && address[colon] == ':') {
        constexpr std::array harmless{"http", "https", "ftp", "mailto"};
        const std::string scheme = ir::lower_case(address.substr(0, colon));
        return std::find(harmless.begin(), harmless.end(), scheme) != harmless.end() ? std::optional(address)
                                                                                     : std::nullopt;
    }
    constexpr std::string_view by_id = "id(";
    const std::size_t object = address.find(by_id);
    if (address.starts_with('#') && object != std::string::npos && (object == 1 || address[object - 1] == '.')) {
        const std::size_t start = object + by_id.size();
        return '#' + address.substr(start, address.find_first_of(",)", start) - start);
    }
    return address;
}

}  // namespace metaglot::svg
