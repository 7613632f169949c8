// SVG's notations for numbers, colours, matrices and path data.
#pragma once

#include <string>

#include "metaglot/ir/output.hpp"
#include "metaglot/ir/style.hpp"

namespace metaglot::svg {

/// To seven significant digits.
std::string number(double value);
std::string colour(const ir::Rgb& value);
std::string matrix(const ir::Matrix& value);

/// Writes coordinates to a millionth of the page or better.
class PathWriter {
public:
    explicit PathWriter(ir::Output& output) : output_(output) {}

    /// `side` is the page's longer side, in the units at hand.
    void set_page_side(double side);

    void coordinate(double value);
    void point(ir::Point value);
    void path(const ir::Path& value);

private:
    char* print(char* out, double value) const;
    void command(char letter, ir::Point end);
    void arc(const ir::Arc& curve, ir::Point end);

    ir::Output& output_;
    int places_ = 0;
    double steps_per_unit_ = 1;
};

}  // namespace metaglot::svg
