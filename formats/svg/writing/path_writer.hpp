// Writes path data briefly: relative, and without needless digits, letters or separators.
#pragma once

#include <initializer_list>
#include <span>
#include <string_view>

#include "metaglot/ir/geometry/user_space.hpp"
#include "metaglot/ir/output.hpp"

namespace metaglot::svg {

/// Writes coordinates to a millionth of the page or better. Each is rounded before it is made relative, so that errors
/// do not add up.
class PathWriter {
public:
    explicit PathWriter(ir::Output& output) : output_(output) {}

    [[nodiscard]] const ir::UserSpace& space() const { return space_; }
    void set_space(const ir::UserSpace& space);

    // These take the source's coordinates.

    /// Starts the data of an element.
    void path(std::span<const ir::Subpath> value);
    /// Adds to the data that was written last.
    void continue_path(std::span<const ir::Subpath> value);
    /// The attributes of a `circle` element.
    void circle(ir::Point centre, double radius);

private:
    /// A position in whole steps of the last digit.
    [[nodiscard]] ir::Point steps_of(ir::Point point) const;
    char* print(char* out, double steps) const;
    void put_number(double steps);
    void put_letter(char letter);
    /// Writes the letter of a command, given in upper case, and returns what its coordinates are relative to.
    ir::Point start_command(char letter, ir::Point end);
    void command(char letter, std::initializer_list<ir::Point> points);
    void line(ir::Point end);
    void slender_arc(const ir::Arc& principal, ir::Point end, bool is_flat);
    void curve(ir::Point start, const ir::Cubic& controls, ir::Point end);
    void arc(const ir::Arc& whole, ir::Point end);

    ir::Output& output_;
    ir::UserSpace space_;
    double steps_per_unit_ = 1;
    ir::Point current_;      // In steps.
    int relative_left_ = 0;  // Commands before the next absolute one.
    char implied_letter_ = 0;
    bool needs_separator_ = false;
};

}  // namespace metaglot::svg
