// SVG's notations for numbers, colours, matrices, attributes and path data.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "metaglot/ir/geometry/user_space.hpp"
#include "metaglot/ir/output.hpp"
#include "metaglot/ir/style.hpp"

namespace metaglot::svg {

/// Formats a number to seven significant digits.
std::string number(double value);
std::string colour(const ir::Rgb& value);
std::string matrix(const ir::Matrix& value);
std::string view_box(const ir::Box& box, const ir::UserSpace& space);

/// Returns ` name="value"`, or an empty string if the value is empty.
std::string attribute(std::string_view name, std::string_view value);
/// Returns an empty string if the opacity is 1.
std::string opacity_attribute(double opacity);
/// `offset` is a fraction of the cycle.
std::string dash_attributes(const std::vector<double>& dashes, double offset, double scale);
/// Returns an empty string if the text is empty.
std::string text_element(std::string_view tag, std::string_view text);

/// Writes coordinates to a millionth of the page or better.
class PathWriter {
public:
    explicit PathWriter(ir::Output& output) : output_(output) {}

    [[nodiscard]] const ir::UserSpace& space() const { return space_; }
    void set_space(const ir::UserSpace& space);

    // These take the source's coordinates.
    void path(std::span<const ir::Subpath> value);
    /// The attributes of a `circle` element.
    void circle(ir::Point centre, double radius);

private:
    void coordinate(std::string_view name, double value);
    void point(ir::Point value);
    void written_pair(char letter, ir::Point pair);
    char* print(char* out, double value) const;
    void command(char letter, ir::Point end);
    void slender_arc(const ir::Arc& principal, ir::Point end, bool is_flat);
    void curve(ir::Point start, const ir::Cubic& controls, ir::Point end);
    void arc(const ir::Arc& whole, ir::Point end);

    ir::Output& output_;
    ir::UserSpace space_;
    int places_ = 0;
    double steps_per_unit_ = 1;
};

}  // namespace metaglot::svg
