#include "metaglot/pipeline/comparing/overlay.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "metaglot/ir/images/decoding.hpp"
#include "metaglot/ir/images/png_encoder.hpp"

namespace metaglot::comparing {
namespace {

using Pixel = std::array<std::uint8_t, 3>;

// The operator of std::array calls memcmp, which takes longer than all the rest.
bool are_equal(const Pixel& first, const Pixel& second) {
    return first[0] == second[0] && first[1] == second[1] && first[2] == second[2];
}

// Levels of 255 by which colours may differ.
constexpr int colour_slack = 16;

class Pixels {
public:
    explicit Pixels(const std::string& png) {
        const ir::Cells cells = ir::decode_image_file(png, {}, {}).value().cells;
        width = cells.columns;
        height = cells.rows;
        pixels_.reserve(static_cast<std::size_t>(width * height));
        std::size_t longest = 0;
        for (const auto& [cell, length] : cells.runs) {
            const auto level = [](std::uint32_t value) { return static_cast<std::uint8_t>(value); };
            pixels_.insert(pixels_.end(), length, {level(cell[0]), level(cell[1]), level(cell[2])});
            if (length > longest) {
                longest = length;
                paper_ = pixels_.back();
            }
        }
    }

    // Beyond its edges an image has the colour of the paper.
    [[nodiscard]] const Pixel& at(ir::Integer x, ir::Integer y) const {
        const bool is_inside = x >= 0 && x < width && y >= 0 && y < height;
        return is_inside ? pixels_[static_cast<std::size_t>(y * width + x)] : paper_;
    }

    [[nodiscard]] bool is_paper(ir::Integer x, ir::Integer y) const { return are_equal(at(x, y), paper_); }

    // Whether the colour lies in the range of those at the place and around it.
    [[nodiscard]] bool has_nearby(const Pixel& colour, ir::Integer x, ir::Integer y) const {
        Pixel lowest = at(x, y);
        Pixel highest = lowest;
        for (ir::Integer row = y - 1; row <= y + 1; ++row) {
            for (ir::Integer column = x - 1; column <= x + 1; ++column) {
                const auto [red, green, blue] = at(column, row);
                lowest = {std::min(lowest[0], red), std::min(lowest[1], green), std::min(lowest[2], blue)};
                highest = {std::max(highest[0], red), std::max(highest[1], green), std::max(highest[2], blue)};
            }
        }
        for (std::size_t channel = 0; channel < colour.size(); ++channel) {
            const int low = lowest.at(channel);
            const int high = highest.at(channel);
            // Smoothing spreads a thin line over more or fewer pixels, so an edge allows more.
            const int slack = colour_slack + (high - low) / 2;
            if (colour.at(channel) < low - slack || colour.at(channel) > high + slack) {
                return false;
            }
        }
        return true;
    }

    ir::Integer width = 0;
    ir::Integer height = 0;

private:
    std::vector<Pixel> pixels_;
    Pixel paper_{};  // The colour of the longest run.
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
    const Pixel& one = first.at(x, y);
    const Pixel& other = second.at(x, y);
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
    void add(ir::Integer x, ir::Integer y) {
        const Square place{x / square_side, y / square_side};
        if (last_ == squares_.end() || last_->first != place) {
            last_ = squares_.try_emplace(place).first;
        }
        Cluster& square = last_->second;
        const ir::Point corner{static_cast<double>(x), static_cast<double>(y)};
        square.box.add(ir::Box{corner, corner + ir::Point{1, 1}});
        ++square.pixels;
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
    std::map<Square, Cluster>::iterator last_ = squares_.end();
};

}  // namespace

Overlay overlay_of(const std::string& first, const std::string& second) {
    const Pixels one(first);
    const Pixels other(second);
    const ir::Integer width = std::max(one.width, other.width);
    const ir::Integer height = std::max(one.height, other.height);
    Clusters clusters;
    const auto shade_row = [&](std::size_t row, std::uint8_t* shades) {
        const auto y = static_cast<ir::Integer>(row);
        for (ir::Integer x = 0; x < width; ++x) {
            shades[x] = shade_at(one, other, x, y);
            if (shades[x] < first_grey) {
                clusters.add(x, y);
            }
        }
    };
    io::PngEncoder encoder;
    encoder.start({width, height, overlay_palette()});
    encoder.write_strip(
        io::compress_strip({static_cast<std::size_t>(width), static_cast<std::size_t>(height)}, shade_row));
    encoder.finish();
    return {encoder.take_bytes(),
            {static_cast<double>(width), static_cast<double>(height)},
            static_cast<double>(one.width),
            clusters.take()};
}

}  // namespace metaglot::comparing
