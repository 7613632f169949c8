// Finds the places where two drawings look different, and draws them enlarged.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "metaglot/ir/geometry/geometry.hpp"
#include "metaglot/pipeline/compare.hpp"

namespace metaglot::comparing {

/// One of the two drawings.
struct Subject {
    std::vector<Source> files;  ///< Their pictures follow one another.
    Settings settings;
};

/// Three PNG files of the same part of a picture.
struct Triptych {
    std::string first;
    std::string second;
    std::string overlay;
};

struct CloseUp {
    ir::Box place;  ///< In shares of the whole overlay's width and height, from its top left.
    Triptych images = {};
    bool shows_change = false;  ///< If not, the difference is too fine to see even so.
};

struct ChangedPicture {
    std::size_t number = 0;  ///< Counting from 1.
    Triptych whole;
    std::vector<CloseUp> close_ups = {};  ///< Of the largest changes.
    std::size_t visible_places = 0;       ///< Counts those without a close-up too.
};

struct VisibleChanges {
    std::vector<ChangedPicture> pictures;  ///< Those that both drawings have, and that differ.
    std::size_t first_count = 0;           ///< Of pictures; 0 if the drawing cannot be drawn.
    std::size_t second_count = 0;
};

/// How closely to look.
struct Scrutiny {
    std::uint64_t width = 1200;  ///< Of a whole picture, in pixels.
    /// Unless this is 0, each changed picture has a close-up, and further ones are drawn while there are fewer in all.
    std::size_t most_close_ups = 0;
};

/// `areas` are those of a comparison, if there was one. They lead to changes that are smaller than a pixel of the whole
/// picture.
VisibleChanges find_visible_changes(const Subject& first, const Subject& second, std::span<const DifferingArea> areas,
                                    Scrutiny scrutiny);

}  // namespace metaglot::comparing
