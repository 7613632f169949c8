// A judge is another program that shows a format which metaglot only writes.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "metaglot/ir/values.hpp"

namespace metaglot::ir {

/// A file for a judge to read.
struct JudgedFile {
    int descriptor = -1;
    /// Called now and then while the judge works. If it throws, the judge is stopped.
    std::function<void()> while_waiting = {};
};

/// The middle of a page, in pixels.
struct PageRequest {
    std::size_t number = 1;  ///< Counting from 1.
    Point sheet;             ///< The size that the page should have, in millimetres.
    Point picture;           ///< Likewise of the part to draw.
    double pixels_per_millimetre = 1;
    int width = 1;  ///< In pixels, like `height`.
    int height = 1;
};

/// It shows a page for each picture. The functions throw `Error` if the program fails.
struct Judge {
    std::string name;
    std::string package;  ///< What a user has to install.
    std::function<bool()> is_installed;
    /// Each gives a PNG file. Every renderer has faults of its own, so a place is right if any of them shows it right.
    std::vector<std::function<std::string(const JudgedFile&, const PageRequest&)>> renderers;
    /// The text that can be extracted from each page, in UTF-8.
    std::function<std::vector<std::string>(const JudgedFile&)> extract_text;
};

}  // namespace metaglot::ir
