// The characters of a `text` element, each with what its ancestors say of it.
#pragma once

#include <deque>

#include "metaglot/formats/svg/reading/scene.hpp"

namespace metaglot::svg::reading {

/// A `text`, or an element inside it.
struct TextSpan {
    const Element* element = nullptr;
    State state;
    double rise = 0;                ///< The sum of the baseline shifts, in user units.
    const Element* path = nullptr;  ///< The `textPath` that it lies in, if any.
    std::size_t begin = 0;          ///< Its characters, with those of its descendants.
    std::size_t end = 0;
};

struct Character {
    char32_t code = 0;
    const TextSpan* span = nullptr;
    std::optional<double> x = {};
    std::optional<double> y = {};
    ir::Point shift = {};
    double degrees = 0;
};

struct TextContent {
    std::deque<TextSpan> spans;  ///< In the order of the document.
    std::vector<Character> characters;
};

/// Collapses white space, and deals out the lists of `x`, `y`, `dx`, `dy` and `rotate`.
void collect_characters(Scene& scene, const Element& text, const State& state, TextContent& content);

}  // namespace metaglot::svg::reading
