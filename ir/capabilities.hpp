// What a format declares, so that the planner can choose passes for it.
#pragma once

#include <array>
#include <cstdint>
#include <initializer_list>
#include <string_view>

namespace metaglot::ir {

/// The rules by which a stream's nodes are to be read.
enum class Dialect : std::uint8_t {
    modal,       ///< Pictures with modal attributes, tables and copied segments.
    scoped,      ///< Nested segments with variables and parameters.
    structured,  ///< A network of 3D structures that inherit attributes and transformations.
    styled,      ///< Each primitive has its style; see nodes/styled.hpp.
    shapes,      ///< Styled, and reduced to shapes, glyph runs and rasters.
};

enum class Feature : std::uint8_t {
#define METAGLOT_FEATURE(name) name,
#include "metaglot/ir/features.def"
#undef METAGLOT_FEATURE
};

/// In the order of `Feature`.
inline constexpr std::array feature_names{
#define METAGLOT_FEATURE(name) std::string_view(#name),
#include "metaglot/ir/features.def"
#undef METAGLOT_FEATURE
};

/// A set of features.
class Features {
public:
    constexpr Features() = default;
    constexpr Features(std::initializer_list<Feature> features) {
        for (const Feature feature : features) {
            bits_ |= std::uint64_t{1} << static_cast<unsigned>(feature);
        }
    }

    static constexpr Features all() { return Features((std::uint64_t{1} << feature_names.size()) - 1); }

    [[nodiscard]] constexpr bool has(Feature feature) const { return !(*this & Features{feature}).empty(); }
    [[nodiscard]] constexpr bool empty() const { return bits_ == 0; }
    constexpr Features operator|(Features other) const { return Features(bits_ | other.bits_); }
    constexpr Features operator&(Features other) const { return Features(bits_ & other.bits_); }
    constexpr Features operator-(Features other) const { return Features(bits_ & ~other.bits_); }

private:
    constexpr explicit Features(std::uint64_t bits) : bits_(bits) {}

    std::uint64_t bits_ = 0;
};

struct Profile;

/// The passes guarantee that a back end receives only this dialect and these features.
struct Capabilities {
    Dialect dialect = Dialect::modal;
    Features features = Features::all();
    bool takes_instances = true;  ///< If not, every instance is expanded.

    // For metaglot's own formats.

    bool takes_compressed_images = false;  ///< Tiles stay `CompressedImage` nodes where they can.
    bool uses_real_fonts = false;          ///< Text is laid out with font files, and each `Font` has a `typeface`.
    bool hides_seams = true;               ///< If not, no time is spent on setting `Shape::abuts`.
    const Profile* profile = nullptr;      ///< What the output must keep to, beyond the features.
    /// An array of one JPEG tile stays a `CompressedImage`, if a browser would draw its bytes as they are meant.
    bool takes_jpeg_files = false;
};

}  // namespace metaglot::ir
