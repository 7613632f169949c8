#include "metaglot/formats/svg/svg.hpp"

#include <fmt/format.h>

#include <map>

#include "metaglot/formats/svg/links.hpp"
#include "metaglot/formats/svg/paints.hpp"
#include "metaglot/formats/svg/png_image.hpp"
#include "metaglot/formats/svg/syntax.hpp"
#include "metaglot/ir/fonts.hpp"
#include "metaglot/ir/losses.hpp"
#include "metaglot/ir/markup.hpp"
#include "metaglot/ir/node.hpp"
#include "metaglot/ir/path_operations.hpp"
#include "metaglot/ir/unicode.hpp"

namespace metaglot::svg {
namespace {

// Text is set at this size and scaled by a matrix, since renderers round small font sizes.
constexpr double font_size = 100;
// The longer side of a picture that has no real size.
constexpr double abstract_pixels = 1000;

std::string attribute(std::string_view name, std::string_view value) {
    return value.empty() ? "" : fmt::format(R"( {}="{}")", name, ir::escape_markup(value));
}

std::string text_element(std::string_view tag, std::string_view text) {
    return text.empty() ? "" : fmt::format("<{0}>{1}</{0}>\n", tag, ir::escape_markup(text));
}

std::string font_families(const ir::Font& font) {
    constexpr std::array standard{"Helvetica,Arial,sans-serif", "Times,'Times New Roman',serif",
                                  "Courier,'Courier New',monospace", "Times,'Times New Roman',serif"};
    std::string own = ir::is_standard(font) ? "" : font.name;
    std::erase_if(own, [](char byte) { return byte == '\'' || byte == '\\'; });
    return (own.empty() ? "" : '\'' + own + "',") + standard.at(static_cast<std::size_t>(font.family));
}

class Writer final : public ir::Sink {
public:
    Writer(ir::Output& output, ir::Context& context)
        : output_(output), context_(context), paths_(output), paints_(output) {}

    void put(ir::Node& node) override {
        if (node.style) {
            set_clip(node.style->clip);
        }
        std::visit([&](const auto& content) { this->write(content, node); }, node.value);
    }

    void finish() override {
        if (pictures_ == 0 && !context_.hindsight.rerun_asked()) {
            throw ir::Error(ir::code::no_picture, "the input holds no picture to draw");
        }
    }

private:
    template <typename Other>
    void write(const Other& /*content*/, const ir::Node& node) {
        ir::report_unwritable(node, "SVG", context_.diagnostics);
    }

    void write(const ir::BeginMetafile& metafile, const ir::Node& /*node*/) { descriptions_ = {metafile.name}; }
    void write(const ir::Description& description, const ir::Node& /*node*/) {
        descriptions_.push_back(description.text);
    }
    void write(const ir::BeginPicture& picture, const ir::Node& /*node*/) { title_ = picture.name; }

    void write(const ir::Revision& revision, const ir::Node& /*node*/) {
        const std::string text =
            fmt::format("version {} of {}, by {} with {} on {}: {}", revision.version, revision.time,
                        ir::guess_utf8(revision.author), ir::guess_utf8(revision.application),
                        ir::guess_utf8(revision.machine), ir::guess_utf8(revision.comment));
        revisions_ += text_element("metadata", text);
        if (!closers_.empty()) {
            output_.write(std::exchange(revisions_, {}));
        }
    }

    void write(const ir::Page& page, const ir::Node& /*node*/) {
        if (pictures_++ > 0) {
            output_.next_file();
        }
        const ir::Box box = ir::Box::around(page.extent);
        const bool is_metric = page.millimetres_per_unit > 0;
        const ir::Point size =
            box.size() * (is_metric ? page.millimetres_per_unit : abstract_pixels / box.longer_side());
        page_side_ = box.longer_side();
        set_scale(1);
        paints_.start_file();
        used_ids_.clear();
        output_.write(
            fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                        R"(<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" )"
                        R"(width="{1}{0}" height="{2}{0}" viewBox="{3}">)"
                        "\n",
                        is_metric ? "mm" : "", number(size.x), number(size.y), view_box(box)));
        std::erase(descriptions_, "");
        output_.write(std::exchange(revisions_, {}));
        output_.write(text_element("title", title_) +
                      text_element("desc", fmt::format("{}", fmt::join(descriptions_, "; "))));
        output_.write(fmt::format(
            "<style>{}text{{white-space:pre;font-kerning:none}}</style>\n"
            R"svg(<g transform="scale(1 -1)" fill="none" fill-rule="evenodd" stroke-linejoin="round">)svg"
            "\n"
            R"(<rect x="{:.10g}" y="{:.10g}" width="{}" height="{}" fill="{}"/>)"
            "\n",
            hairline_style, box.low.x, box.low.y, number(box.size().x), number(box.size().y), colour(page.background)));
        // A window of another shape than the page would show what lies beyond it.
        page_clip_ = {{{ir::polygon_of(box)}, false}};
        open_clip(page_clip_.front());
        closers_ = {"</g>\n</g>\n</svg>\n"};
    }

    static std::string view_box(const ir::Box& box) {
        return fmt::format("{:.10g} {:.10g} {:.10g} {:.10g}", box.low.x, 0 - box.high.y, box.size().x, box.size().y);
    }

    void set_scale(double scale) {
        side_ = page_side_ / scale;
        paths_.set_page_side(side_);
        paints_.set_nominal_width(side_ / ir::nominal_widths_per_page);
    }

    void write(const ir::End& end, const ir::Node& /*node*/) {
        set_clip({});
        if (end.bracket != ir::Bracket::metafile) {
            output_.write(closers_.back());
            closers_.pop_back();
        }
        if (end.bracket == ir::Bracket::segment) {
            set_scale(1);
        }
    }

    void write(const ir::BeginSegment& segment, const ir::Node& /*node*/) {
        set_clip({});
        set_scale(segment.scale);
        output_.write(fmt::format("<defs><g id=\"{}segment-{}\">\n", own_prefix, segment.id));
        closers_.emplace_back("</g></defs>\n");
    }

    void write(const ir::Instance& instance, const ir::Node& /*node*/) {
        output_.write(fmt::format("<use xlink:href=\"#{}segment-{}\" transform=\"{}\"/>\n", own_prefix,
                                  instance.segment, matrix(instance.matrix)));
    }

    void write(const ir::BeginObject& object, const ir::Node& node) {
        set_clip({});
        const std::string id = unique_id(object.id);
        output_.write("<g" + attribute("id", id) + attribute("data-type", object.type) +
                      attribute("data-name", fmt::format("{}", fmt::join(object.names, "\n"))));
        if (object.visible) {
            output_.write(attribute("visibility", *object.visible ? "visible" : "hidden"));
        }
        if (object.interactive) {
            output_.write(attribute("pointer-events", *object.interactive ? "visiblePainted" : "none"));
        }
        output_.write(">\n" + text_element("title", object.tip) + text_element("desc", object.description));
        if (object.view) {
            output_.write(fmt::format("<view{} viewBox=\"{}\"/>\n", attribute("id", unique_id(id + "-view")),
                                      view_box(ir::Box::around(*object.view))));
        }
        closers_.emplace_back(open_link(object, node.origin) ? "</a></g>\n" : "</g>\n");
        if (!object.hotspot.empty()) {
            output_.write(R"(<path class="hotspot" fill="#000" fill-opacity="0" d=")");
            paths_.path(object.hotspot);
            output_.write("\"/>\n");
        }
    }

    bool open_link(const ir::BeginObject& object, const ir::Origin& origin) {
        bool is_open = false;
        for (const ir::Link& link : object.links) {
            const std::optional<std::string> address = safe_address(link.address);
            if (!address || is_open) {
                context_.diagnostics.report(ir::code::link_dropped, origin,
                                            address
                                                ? "SVG gives an object one link, so the others were left out"
                                                : "a link that could run a script or open a local file was left out",
                                            {.subject = address ? "several" : "unsafe"});
                continue;
            }
            output_.write("<a" + attribute("xlink:href", *address) + attribute("xlink:title", link.title) +
                          attribute("target", link.behaviour == "_replace" ? "_self" : link.behaviour) + ">\n");
            is_open = true;
        }
        return is_open;
    }

    // An object may be continued under the same id, or copied with a segment.
    std::string unique_id(const std::string& wish) {
        const std::string base = wish.starts_with(own_prefix) ? '_' + wish : wish;
        std::string id = base;
        while (!id.empty() && !used_ids_.try_emplace(id, 1).second) {
            id = fmt::format("{}-{}", base, ++used_ids_[base]);
        }
        return id;
    }

    void set_clip(const std::shared_ptr<const ir::Clip>& clip) {
        if (clip == clip_) {
            return;
        }
        for (std::size_t area = 0; clip_ && area < clip_->size(); ++area) {
            output_.write("</g>\n");
        }
        clip_ = clip;
        for (std::size_t area = 0; clip_ && area < clip_->size(); ++area) {
            open_clip((*clip_)[area]);
        }
    }

    void open_clip(const ir::ClipArea& area) {
        const std::string id = paints_.new_id();
        output_.write(fmt::format(R"(<clipPath id="{}"><path clip-rule="evenodd" d=")", id));
        if (area.is_shield) {
            ir::Box everything = ir::bounds_of(area.path);
            everything.add(ir::bounds_of(page_clip_.front().path));
            paths_.path({ir::polygon_of(everything.grown(2 * side_))});
        }
        paths_.path(area.path);
        output_.write(fmt::format("\"/></clipPath>\n<g clip-path=\"url(#{})\">\n", id));
    }

    void write(const ir::Shape& shape, const ir::Node& node) {
        static const std::vector<std::string> unfilled(1);
        const std::vector<std::string>& layers = shape.fill ? paints_.fills(*shape.fill) : unfilled;
        for (const std::string& fill : layers) {
            write_geometry(shape);
            if (!fill.empty()) {
                output_.write(" fill=\"");
                output_.write(fill);
                output_.write('"');
            }
            if (shape.stroke && &fill == &layers.back()) {
                output_.write(paints_.stroke(*shape.stroke));
            }
            write_opacity(node);
            output_.write("/>\n");
        }
    }

    void write_geometry(const ir::Shape& shape) {
        const ir::Subpath& first = shape.path.front();
        const bool is_one_bend =
            shape.path.size() == 1 && first.closed && first.points.size() == 2 && first.bends.size() == 1;
        const auto* arc = is_one_bend ? std::get_if<ir::Arc>(&first.bends.front().shape) : nullptr;
        if (arc != nullptr && arc->sweep == ir::full_turn && arc->u.y == 0 && arc->v == ir::perpendicular(arc->u) &&
            arc->u.x > 0) {
            output_.write("<circle cx=\"");
            paths_.coordinate(arc->centre.x);
            output_.write("\" cy=\"");
            paths_.coordinate(arc->centre.y);
            output_.write("\" r=\"");
            paths_.coordinate(arc->u.x);
        } else {
            output_.write("<path d=\"");
            paths_.path(shape.path);
        }
        output_.write('"');
    }

    void write_opacity(const ir::Node& node) {
        if (node.style->opacity != 1) {
            output_.write(attribute("opacity", number(node.style->opacity)));
        }
    }

    // `textLength` makes a browser's fallback font take the room that the metrics gave.
    void write(const ir::GlyphRun& run, const ir::Node& node) {
        if (font_ != run.font) {
            font_ = run.font;
            font_attributes_ = fmt::format(
                R"( font-family="{}" font-size="{}"{}{})", ir::escape_markup(font_families(run.font)), font_size,
                run.font.bold ? R"( font-weight="bold")" : "", run.font.italic ? R"( font-style="italic")" : "");
        }
        output_.write(fmt::format(R"(<text transform="{}"{} fill="{}")",
                                  matrix(run.placement * ir::scaling(1 / font_size, -1 / font_size)), font_attributes_,
                                  colour(run.colour)));
        if (run.letter_spacing != 0) {
            output_.write(attribute("letter-spacing", number(run.letter_spacing * font_size)));
        } else if (run.width > 0) {
            output_.write(
                fmt::format(R"( textLength="{}" lengthAdjust="spacingAndGlyphs")", number(run.width * font_size)));
        }
        write_opacity(node);
        output_.write(R"( xml:space="preserve">)");
        output_.write(ir::escape_markup(run.text));
        output_.write("</text>\n");
    }

    void write(const ir::CellArray& array, const ir::Node& node) {
        const ir::Point size{static_cast<double>(array.cells.columns), static_cast<double>(array.cells.rows)};
        const ir::Matrix placement = ir::frame(array.p, (array.r - array.p) / size.x, (array.q - array.r) / size.y);
        const double longer_side = std::max(ir::length(array.r - array.p), ir::length(array.q - array.r));
        const bool is_coarse = ir::mean_scale(placement) > 2 * side_ / ir::nominal_widths_per_page;
        output_.write(fmt::format(R"(<image transform="{}" width="{}" height="{}" preserveAspectRatio="none"{})",
                                  matrix(placement), size.x, size.y,
                                  is_coarse ? R"( style="image-rendering:pixelated")" : ""));
        write_opacity(node);
        output_.write(" xlink:href=\"");
        output_.write(png_url(array.cells, ir::clamped_integer(abstract_pixels * longer_side / side_, 1, 1000)));
        output_.write("\"/>\n");
    }

    ir::Output& output_;
    ir::Context& context_;
    PathWriter paths_;
    Paints paints_;
    std::size_t pictures_ = 0;
    std::string title_;
    std::string revisions_;
    std::vector<std::string> descriptions_;
    double page_side_ = 1;
    double side_ = 1;  // The same, in the units of the segment being written.
    ir::Clip page_clip_;
    std::shared_ptr<const ir::Clip> clip_;
    std::vector<std::string> closers_;
    std::map<std::string, std::uint64_t> used_ids_;
    std::optional<ir::Font> font_;
    std::string font_attributes_;
};

}  // namespace

ir::Format format() {
    using enum ir::Feature;
    return {.name = "svg",
            .description = "SVG, for output only",
            .extensions = {".svg"},
            .is_text = true,
            .capabilities = {ir::Dialect::shapes,
                             ir::Features::all() - ir::Features{locus_clipping, gap_colours, line_ornaments,
                                                                triangular_gradients, conics, splines, ornate_text}},
            .make_writer = [](ir::Output& output, ir::Context& context) {
                return std::make_unique<Writer>(output, context);
            }};
}

}  // namespace metaglot::svg
