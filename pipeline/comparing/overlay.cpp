#include "metaglot/pipeline/comparing/overlay.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <span>

#include "metaglot/ir/images/bitmap.hpp"
#include "metaglot/ir/images/png_encoder.hpp"

namespace metaglot::comparing {
namespace {

using Pixel = std::span<const std::uint8_t, 3>;

bool are_equal(Pixel first, Pixel second) {
    return first[0] == second[0] && first[1] == second[1] && first[2] == second[2];
}

// Levels of 255 by which colours may differ.
constexpr int colour_slack = 16;

// The colour of the longest run.
Pixel paper_of(const ir::Bitmap& bitmap) {
    constexpr std::ptrdiff_t step = Pixel::extent;
    auto paper = bitmap.samples.begin();
    std::ptrdiff_t longest = 0;
    for (auto start = paper; start != bitmap.samples.end();) {
        const auto change = std::mismatch(start + step, bitmap.samples.end(), start).first;
        const std::ptrdiff_t length = (change - start) / step;
        if (length > longest) {
            longest = length;
            paper = start;
        }
        start += length * step;
    }
    return Pixel(paper, step);
}

class Pixels {
public:
    explicit Pixels(const std::string& png) : bitmap_(ir::bitmap_of(png).value()), paper_(paper_of(bitmap_)) {}

    [[nodiscard]] ir::Integer width() const { return bitmap_.width; }
    [[nodiscard]] ir::Integer height() const { return bitmap_.height; }

    // Beyond its edges an image has the colour of the paper.
    [[nodiscard]] Pixel at(ir::Integer x, ir::Integer y) const {
        const bool is_inside = x >= 0 && x < width() && y >= 0 && y < height();
        return is_inside ? Pixel(&bitmap_.samples[static_cast<std::size_t>(3 * (y * width() + x))], 3) : paper_;
    }

    [[nodiscard]] bool is_paper(ir::Integer x, ir::Integer y) const { return are_equal(at(x, y), paper_); }

    // Whether the colour lies in the range of those at the place and around it.
    [[nodiscard]] bool has_nearby(Pixel colour, ir::Integer x, ir::Integer y) const {
        for (std::size_t channel = 0; channel < colour.size(); ++channel) {
            int low = UINT8_MAX;
            int high = 0;
            for (ir::Integer row = y - 1; row <= y + 1; ++row) {
                const int left = at(x - 1, row)[channel];
                const int middle = at(x, row)[channel];
                const int right = at(x + 1, row)[channel];
                low = std::min(std::min(low, left), std::min(middle, right));
                high = std::max(std::max(high, left), std::max(middle, right));
            }
            // Smoothing spreads a thin line over more or fewer pixels, so an edge allows more.
            const int slack = colour_slack + (high - low) / 2;
            if (colour[channel] < low - slack || colour[channel] > high + slack) {
                return false;
            }
        }
        return true;
    }

private:
    ir::Bitmap bitmap_;
    Pixel paper_;
};

enum Shade : std::uint8_t { only_first, only_second, recoloured, first_grey };
constexpr std::uint32_t grey_levels = 16;

std::map<ir::Cell, std::uint8_t> overlay_palette() {
    std::map<ir::Cell, std::uint8_t> palette{
        {{220, 0, 0, 255}, only_first}, {{0, 90, 255, 255}, only_second}, {{170, 0, 200, 255}, recoloured}};
    for (std::uint32_t step = 0; step < grey_levels; ++step) {
        const std::uint32_t level = 180 + 5 * step;
        palette.emplace(ir::Cell{level, level, level, 255}, static_cast<std::uint8_t>(first_grey + step));
    }
    return palette;
}

std::uint8_t shade_at(const Pixels& first, const Pixels& second, ir::Integer x, ir::Integer y) {
    const Pixel one = first.at(x, y);
    const Pixel other = second.at(x, y);
    if (are_equal(one, other) || (second.has_nearby(one, x, y) && first.has_nearby(other, x, y))) {
        const auto sum = static_cast<std::uint32_t>(one[0] + one[1] + one[2]);
        return static_cast<std::uint8_t>(first_grey + sum * grey_levels / (3 * 256));
    }
    if (second.is_paper(x, y) != first.is_paper(x, y)) {
        return second.is_paper(x, y) ? only_first : only_second;
    }
    return recoloured;
}

// Gathers coloured pixels in the squares of a grid. Squares that touch belong to one cluster.
class Clusters {
public:
    void add_row(ir::Integer y, std::span<const std::uint8_t> shades) {
        const auto is_coloured = [](std::uint8_t shade) { return shade < first_grey; };
        for (ir::Integer x = 0; x < std::ssize(shades); x += square_side) {
            const auto first = shades.begin() + x;
            const auto last = first + std::min<ir::Integer>(square_side, std::ssize(shades) - x);
            if (const auto left = std::find_if(first, last, is_coloured); left != last) {
                const auto right = std::find_if(std::reverse_iterator(last), shades.rend(), is_coloured).base();
                Cluster& square = squares_[{x / square_side, y / square_side}];
                square.box.add(ir::Box{{static_cast<double>(left - shades.begin()), static_cast<double>(y)},
                                       {static_cast<double>(right - shades.begin()), static_cast<double>(y + 1)}});
                square.pixels += static_cast<std::uint64_t>(std::count_if(left, right, is_coloured));
            }
        }
    }

    // The largest first. Nothing may be added afterwards.
    std::vector<ir::Box> take() {
        std::vector<Cluster> clusters;
        while (!squares_.empty()) {
            clusters.push_back(take_from(squares_.begin()->first));
        }
        std::stable_sort(clusters.begin(), clusters.end(),
                         [](const Cluster& one, const Cluster& other) { return one.pixels > other.pixels; });
        std::vector<ir::Box> boxes(clusters.size());
        std::transform(clusters.begin(), clusters.end(), boxes.begin(), [](const Cluster& each) { return each.box; });
        return boxes;
    }

private:
    using Square = std::pair<ir::Integer, ir::Integer>;

    struct Cluster {
        ir::Box box;
        std::uint64_t pixels = 0;
    };

    static constexpr ir::Integer square_side = 16;

    Cluster take_from(Square start) {
        Cluster cluster;
        for (std::vector<Square> waiting{start}; !waiting.empty();) {
            const auto square = squares_.extract(waiting.back());
            waiting.pop_back();
            if (square.empty()) {
                continue;
            }
            cluster.box.add(square.mapped().box);
            cluster.pixels += square.mapped().pixels;
            for (ir::Integer neighbour = 0; neighbour < 9; ++neighbour) {
                waiting.emplace_back(square.key().first + neighbour % 3 - 1, square.key().second + neighbour / 3 - 1);
            }
        }
        return cluster;
    }

    std::map<Square, Cluster> squares_;
};

}  // namespace

Overlay overlay_of(const std::string& first, const std::string& second) {
    const Pixels one(first);
    const Pixels other(second);
    const ir::Integer width = std::max(one.width(), other.width());
    const ir::Integer height = std::max(one.height(), other.height());
    Clusters clusters;
    const auto shade_row = [&](std::size_t row, std::uint8_t* shades) {
        const auto y = static_cast<ir::Integer>(row);
        for (ir::Integer x = 0; x < width; ++x) {
            shades[x] = shade_at(one, other, x, y);
        }
        clusters.add_row(y, {shades, static_cast<std::size_t>(width)});
    };
    io::PngEncoder encoder;
    encoder.start({width, height, overlay_palette()});
    encoder.write_strip(
        io::compress_strip({static_cast<std::size_t>(width), static_cast<std::size_t>(height)}, shade_row));
    encoder.finish();
    return {encoder.take_bytes(),
            {static_cast<double>(width), static_cast<double>(height)},
            static_cast<double>(one.width()),
            clusters.take()};
}

}  // namespace metaglot::comparing
