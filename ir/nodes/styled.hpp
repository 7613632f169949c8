// Nodes that only passes make. In a styled stream, each primitive has its `Style`, all strings are UTF-8, a cell
// array holds 8-bit red, green, blue and alpha, and a segment is defined before its first instance in each picture,
// depends on nothing outside itself, and is drawn only by instances.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "metaglot/ir/style.hpp"

namespace metaglot::ir {

class Node;
class Typeface;

/// Whether `fit_page` must still replace the extent with the content's bounding box: never, always, or only if the
/// content overflows the extent.
enum class PageFit : std::int16_t { given, to_content, to_content_if_outside };

/// A background is `assumed` if the source states none. With `none`, the page is transparent where the target allows
/// that, and the colour serves only for blending.
enum class BackgroundKind : std::int16_t { stated, assumed, none };

/// Follows `BeginPicture`.
struct Page {
    Rect extent{{0, 0}, {1, 1}};  ///< The first corner is shown at the lower left.
    Rgb background = white;
    double millimetres_per_unit = 0;  ///< 0 if the picture has no physical size.
    PageFit fit = PageFit::given;
    double scale = 1;  ///< The size of a unit of the source, in which tolerances and deviations are given.
    BackgroundKind background_kind = BackgroundKind::stated;
    /// A pixel of the screen that the picture was made for, in nominal widths; 0 if it is not known. It settles what
    /// the standards leave to the device: the thinnest stroke, and the lengths of the standard dashes.
    double screen_pixel = 0;
};

/// Primitives that together bound one area, or make one line. An area's parts may include a `FigureMark`; each is
/// drawn with its own edge attributes.
struct Compound {
    bool is_area = true;
    std::vector<Node> parts;
};

enum class FontFamily : std::int16_t { sans, serif, monospace, symbol };

/// Without a `typeface`, it is measured as the standard font of its family: Helvetica, Times, Courier or Symbol.
struct Font {
    std::string name;  ///< Empty if the source names none.
    FontFamily family = FontFamily::sans;
    bool bold = false;
    bool italic = false;
    std::shared_ptr<const Typeface> typeface = {};  ///< Internal: the font files that draw it, or null.
    bool operator==(const Font&) const = default;
};

/// The attributes that may change within a text.
struct Lettering {
    Font font;
    Rgb colour;
    double height = 0;  ///< The cap height.
    double expansion = 1;
    double spacing = 0;
    TextPrecision precision = TextPrecision::string;
    std::vector<Integer> scores;  ///< See `TextScore`.
    bool operator==(const Lettering&) const = default;
};

struct TextPiece {
    std::string text;
    Lettering lettering;
};

enum class Restriction : std::int16_t { basic = 1, boxed_cap, boxed_all, isotropic_cap, isotropic_all, justified };

/// A whole text, with its appended pieces.
struct Label {
    Point position;
    Axes axes;
    TextDirection direction = TextDirection::right;
    Alignment alignment;
    std::optional<Point> box;
    Restriction restriction = Restriction::basic;
    TextPathMode path_mode = TextPathMode::off;
    std::shared_ptr<const TextPath> path;  ///< Null for straight text.
    std::vector<TextPiece> pieces;
};

enum class ImageCoding : std::int16_t { t6, jpeg_grey, jpeg_rgb, jpeg_ycbcr };

/// A tile that keeps its compression, for a back end that asks for such nodes. It is placed as a `CellArray` is.
struct CompressedImage {
    Point p;
    Point q;
    Point r;
    ImageCoding coding = ImageCoding::t6;
    Cells colours;  ///< For T.6, two cells: the colours of the white runs and of the black runs.
    Integer columns = 0;
    Integer rows = 0;
    Bytes data;
};

// The nodes of the shapes dialect. Their `Style` supplies only the clip and the opacity.

/// A filled or stroked path. Sizes are absolute, dash lengths are explicit, and the brush is solid or has a texture.
struct Shape {
    Path path;
    std::optional<Brush> fill;
    std::optional<Pen> stroke;
    bool abuts = false;  ///< The fill shares an edge with another, so anti-aliasing would leave a seam.
};

/// Characters on a straight baseline. `placement` maps from ems, with y up, starting at the origin.
struct GlyphRun {
    std::string text;
    Font font;
    Rgb colour;
    Matrix placement;
    double letter_spacing = 0;
    double width = 0;
};

struct Link {
    std::string address;
    std::string title;
    std::string behaviour;
};

/// Opens a group, as `BeginGroup` and its attributes do.
struct BeginObject {
    std::string id;
    std::string type;
    std::vector<std::string> names;
    std::string description;
    std::string tip;
    std::optional<bool> visible;  ///< Absent to inherit, as is `interactive`.
    std::optional<bool> interactive;
    std::vector<Link> links;
    Path hotspot;
    std::optional<Rect> view;
};

}  // namespace metaglot::ir
