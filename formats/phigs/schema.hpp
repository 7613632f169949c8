// The forms of parameters, compiled from the notation of the element table:
//
//   I R S MASK      an integer, a real, a string, 32 flags     (a b)    a group in parentheses
//   P2 P3 P4        so many numbers, in parentheses or not     [a b]    optional
//   {A|B=ALIAS}     one of these names, or one with PRIV       <a|b c>  the first that fits
//   NAME            any name                                   a*       any number
//   ~a              tolerates parentheses around it            FLAG:a   only if an earlier name announced it
#pragma once

#include <string>
#include <vector>

#include "metaglot/formats/phigs/element_table.hpp"

namespace metaglot::phigs {

/// The optional parts of a primitive with data. Its flags say which of them follow.
namespace part {
inline constexpr unsigned facet_colour = 1;
inline constexpr unsigned facet_normal = 2;
inline constexpr unsigned facet_data = 4;
inline constexpr unsigned edge_flags = 8;
inline constexpr unsigned vertex_colour = 16;
inline constexpr unsigned vertex_normal = 32;
inline constexpr unsigned vertex_data = 64;
}  // namespace part

struct Word {
    std::string spelling;
    std::vector<std::string> accepted;  ///< As the scanner gives them.
    unsigned announces = 0;
};

enum class Form : std::uint8_t {
    integer,
    real,
    string,
    mask,
    point,
    word,
    sequence,
    group,
    optional,
    choice,
    repeat,
    loose,
    guarded
};

struct Rule {
    Form form = Form::sequence;
    std::size_t dimensions = 0;  ///< Of a point.
    unsigned guard = 0;          ///< Any of these parts must have been announced.
    std::vector<Word> words;     ///< None if any name will do.
    std::vector<Rule> items;
};

/// A sequence, with an item for each parameter.
const Rule& parameters_of(const Element& element);

}  // namespace metaglot::phigs
