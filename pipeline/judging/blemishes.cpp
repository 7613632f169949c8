#include "metaglot/pipeline/judging/blemishes.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <map>
#include <utility>

namespace metaglot::judging {
namespace {

// In pixels.
constexpr int greatest_shift = 2;
constexpr int tone_reach = 3;
constexpr int patch_side = 16;
constexpr std::size_t smallest_blemish = 16;

// Levels of 255 by which a flat colour may differ, and the mean around a pixel.
constexpr int flat_slack = 24;
constexpr int tone_slack = 7;
// How many times paler one renderer may draw a thin line than the other.
constexpr int greatest_fading = 4;
constexpr int seam_percent = 30;

constexpr int channel_count = 3;

int level_at(const ir::Bitmap& bitmap, int x, int y, int channel) {
    return bitmap.samples[static_cast<std::size_t>((std::ptrdiff_t{y} * bitmap.width + x) * channel_count + channel)];
}

// The levels of one channel in the square around a pixel.
struct Surroundings {
    int low = UINT8_MAX;
    int high = 0;
    int sum = 0;
    int count = 0;

    Surroundings(const ir::Bitmap& bitmap, int x, int y, int channel, int reach) {
        for (int row = std::max(y - reach, 0); row <= std::min(y + reach, bitmap.height - 1); ++row) {
            for (int column = std::max(x - reach, 0); column <= std::min(x + reach, bitmap.width - 1); ++column) {
                const int level = level_at(bitmap, column, row, channel);
                low = std::min(low, level);
                high = std::max(high, level);
                sum += level;
                ++count;
            }
        }
    }
};

// Whether the level is, or may be a sharper form of, what the bitmap has around the place.
bool is_found_nearby(int level, const ir::Bitmap& bitmap, int x, int y, int channel) {
    const Surroundings nearby(bitmap, x, y, channel, greatest_shift);
    const int slack = flat_slack + (greatest_fading - 1) * (nearby.high - nearby.low);
    return level >= nearby.low - slack && level <= nearby.high + slack;
}

// One renderer may blur a fine pattern that the other samples, but both then give the same tone.
bool have_same_tone(const ir::Bitmap& first, const ir::Bitmap& second, int x, int y, int channel) {
    const Surroundings one(first, x, y, channel, tone_reach);
    const Surroundings other(second, x, y, channel, tone_reach);
    return std::abs(one.sum / one.count - other.sum / other.count) <= tone_slack;
}

// Between fills that abut, a judge lets some of the paper through.
bool may_be_seam(int drawn, int shown, int paper) {
    const int palest = drawn + (paper - drawn) * seam_percent / 100;
    return shown >= std::min(drawn, palest) && shown <= std::max(drawn, palest);
}

using Levels = std::array<int, channel_count>;

bool differ_at(const ir::Bitmap& drawn, const ir::Bitmap& shown, const Levels& paper, int x, int y) {
    for (int channel = 0; channel < channel_count; ++channel) {
        const int one = level_at(drawn, x, y, channel);
        const int other = level_at(shown, x, y, channel);
        if (std::abs(one - other) > flat_slack &&
            !may_be_seam(one, other, paper.at(static_cast<std::size_t>(channel))) &&
            !(is_found_nearby(one, shown, x, y, channel) && is_found_nearby(other, drawn, x, y, channel)) &&
            !have_same_tone(drawn, shown, x, y, channel)) {
            return true;
        }
    }
    return false;
}

// The differing pixels of each square patch that has any, by its row and column.
using Patches = std::map<std::pair<int, int>, Blemish>;

Patches differing_patches(const ir::Bitmap& drawn, const ir::Bitmap& shown, const Levels& paper) {
    Patches patches;
    // The page's edge lies somewhere within the outermost pixels.
    const int right = std::min(drawn.width, shown.width) - greatest_shift;
    const int bottom = std::min(drawn.height, shown.height) - greatest_shift;
    for (int y = greatest_shift; y < bottom; ++y) {
        for (int x = greatest_shift; x < right; ++x) {
            if (differ_at(drawn, shown, paper, x, y)) {
                const ir::Point corner{static_cast<double>(x), static_cast<double>(y)};
                Blemish& patch = patches[{y / patch_side, x / patch_side}];
                patch.area.add(ir::Box{corner, corner + ir::Point{1, 1}});
                ++patch.pixels;
            }
        }
    }
    return patches;
}

// Removes the first patch and all that are connected to it.
Blemish take_blemish(Patches& patches) {
    Blemish whole;
    std::vector<std::pair<int, int>> waiting{patches.begin()->first};
    while (!waiting.empty()) {
        const auto [row, column] = waiting.back();
        waiting.pop_back();
        if (const auto patch = patches.extract({row, column})) {
            whole.area.add(patch.mapped().area);
            whole.pixels += patch.mapped().pixels;
            for (int neighbour = 0; neighbour < 9; ++neighbour) {
                waiting.emplace_back(row + neighbour / 3 - 1, column + neighbour % 3 - 1);
            }
        }
    }
    return whole;
}

}  // namespace

std::vector<Blemish> find_blemishes(const ir::Bitmap& drawn, const ir::Bitmap& shown, const ir::Rgb& paper) {
    const auto level_of = [](double share) { return static_cast<int>(std::lround(share * UINT8_MAX)); };
    const Levels levels{level_of(paper.red), level_of(paper.green), level_of(paper.blue)};
    std::vector<Blemish> blemishes;
    for (Patches patches = differing_patches(drawn, shown, levels); !patches.empty();) {
        if (const Blemish blemish = take_blemish(patches); blemish.pixels >= smallest_blemish) {
            blemishes.push_back(blemish);
        }
    }
    std::stable_sort(blemishes.begin(), blemishes.end(),
                     [](const Blemish& one, const Blemish& other) { return one.pixels > other.pixels; });
    return blemishes;
}

std::vector<Blemish> confirmed_by(std::vector<Blemish> blemishes, const std::vector<Blemish>& others) {
    std::erase_if(blemishes, [&](const Blemish& blemish) {
        const ir::Box near = blemish.area.grown(greatest_shift);
        return std::ranges::none_of(others, [&](const Blemish& other) { return other.area.overlaps(near); });
    });
    return blemishes;
}

}  // namespace metaglot::judging
