// Small SVG files, and the nodes that they are read as.
#pragma once

#include <string>
#include <string_view>

#include "metaglot/tests/support/conversions.hpp"

namespace metaglot::test {

/// A page of 100 by 100 units. In the IR, y counts up from its lower edge.
inline std::string svg_around(std::string_view content, std::string_view root = R"(viewBox="0 0 100 100")") {
    return std::string(R"(<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" )")
        .append(root)
        .append(">")
        .append(content)
        .append("</svg>");
}

inline std::string svg_as_cgm_text(std::string_view content) {
    return squeezed(without_comments(converted(svg_around(content), "cgm-text")));
}

inline std::string codes_for_svg(std::string_view content) {
    return codes_of(conversion(svg_around(content), "cgm"));
}

}  // namespace metaglot::test
