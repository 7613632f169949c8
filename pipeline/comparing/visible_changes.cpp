#include "metaglot/pipeline/comparing/visible_changes.hpp"

#include <algorithm>
#include <iterator>
#include <map>

#include "metaglot/ir/geometry/page_measures.hpp"
#include "metaglot/pipeline/comparing/overlay.hpp"
#include "metaglot/pipeline/comparing/views.hpp"

namespace metaglot::comparing {
namespace {

constexpr ImageSize close_up_size{720, 480};

// Places are in widths of the page, from its top left, so that they suit both drawings whatever their units.
ir::Box place_on(const ir::Box& page, const ir::Box& part) {
    const double width = page.size().x;
    return {ir::Point{part.low.x - page.low.x, page.high.y - part.high.y} / width,
            ir::Point{part.high.x - page.low.x, page.high.y - part.low.y} / width};
}

ir::Box part_at(const ir::Box& page, const ir::Box& place) {
    const double width = page.size().x;
    return {{page.low.x + place.low.x * width, page.high.y - place.high.y * width},
            {page.low.x + place.high.x * width, page.high.y - place.low.y * width}};
}

std::vector<Views> draw_subject(const Subject& subject, ImageSize size, const Framing& framing) {
    std::vector<Views> pictures;
    for (const Source& file : subject.files) {
        std::vector<Views> own = draw_views(
            file, subject.settings, size,
            [&](std::size_t picture, const ir::Box& page) { return framing(pictures.size() + picture, page); });
        if (own.empty()) {
            return {};
        }
        std::move(own.begin(), own.end(), std::back_inserter(pictures));
    }
    return pictures;
}

// The areas of a picture that are small enough to be worth enlarging, if they refer to the page as it was drawn.
std::vector<ir::Box> small_areas(std::span<const DifferingArea> areas, std::size_t number, const ir::Box& page) {
    const double slack = page.longer_side() / 1000;
    std::vector<ir::Box> places;
    for (const DifferingArea& differing : areas) {
        const ir::Box stated = ir::Box::around(differing.page);
        const ir::Box area = ir::Box::around(differing.area);
        if (differing.picture == number && page.grown(slack).contains(stated) && stated.grown(slack).contains(page) &&
            page.overlaps(area) && area.longer_side() < ir::compact_side(page) / 3) {
            places.push_back(place_on(page, area));
        }
    }
    return places;
}

// What a close-up shows of a place: some surroundings, in the proportions of the image, and on the sheet if it fits.
ir::Box window_around(const ir::Box& place, const ir::Box& sheet) {
    constexpr double proportion = static_cast<double>(close_up_size.width) / close_up_size.height;
    const double wanted = 1.4 * std::max({place.size().x, place.size().y * proportion, ir::compact_side(sheet) / 200});
    const ir::Point size{std::min(wanted, sheet.size().x), std::min(wanted / proportion, sheet.size().y)};
    const ir::Point centred = (place.low + place.high - size) / 2;
    const ir::Point low{std::clamp(centred.x, 0.0, sheet.size().x - size.x),
                        std::clamp(centred.y, 0.0, sheet.size().y - size.y)};
    return {low, low + size};
}

// Pixels show only the letters of a label that changed, and an area shows all of it. Without one, a margin must do.
ir::Box widened(const ir::Box& spot, std::vector<ir::Box>& areas, double margin) {
    ir::Box place = spot;
    const auto is_taken = [&](const ir::Box& area) {
        const bool overlaps = area.overlaps(spot);
        if (overlaps) {
            place.add(area);
        }
        return overlaps;
    };
    return std::erase_if(areas, is_taken) > 0 ? place : spot.grown(margin);
}

struct Places {
    std::vector<ir::Box> windows;
    std::size_t from_pixels = 0;  // The first ones.
};

Places places_in(const Overlay& overlay, std::vector<ir::Box> areas) {
    constexpr double margin_in_pixels = 30;
    const double pixel = 1 / overlay.first_width;
    const ir::Box sheet{{}, overlay.size * pixel};
    Places places;
    const auto add = [&](const ir::Box& change, const ir::Box& place) {
        const auto shows_it = [&](const ir::Box& window) { return window.contains(change); };
        if (std::none_of(places.windows.begin(), places.windows.end(), shows_it)) {
            places.windows.push_back(window_around(place, sheet));
        }
    };
    for (const ir::Box& in_pixels : overlay.spots) {
        const ir::Box spot{in_pixels.low * pixel, in_pixels.high * pixel};
        add(spot, widened(spot, areas, margin_in_pixels * pixel));
    }
    places.from_pixels = places.windows.size();
    for (const ir::Box& area : areas) {
        add(area, area);
    }
    return places;
}

class ChangeFinder {
public:
    ChangeFinder(const Subject& first, const Subject& second, Scrutiny scrutiny)
        : first_(first), second_(second), scrutiny_(scrutiny), close_ups_left_(scrutiny.most_close_ups) {}

    VisibleChanges find(std::span<const DifferingArea> areas) {
        const ImageSize whole_size{scrutiny_.width, 8 * scrutiny_.width};
        const auto whole = [](std::size_t /*picture*/, const ir::Box& page) { return std::vector{page}; };
        const std::vector<Views> ones = draw_subject(first_, whole_size, whole);
        const std::vector<Views> others = draw_subject(second_, whole_size, whole);
        changes_.first_count = ones.size();
        changes_.second_count = others.size();
        for (std::size_t index = 0; index < std::min(ones.size(), others.size()); ++index) {
            compare_picture(index, ones[index].images.at(0), others[index].images.at(0),
                            small_areas(areas, index + 1, ones[index].page));
        }
        if (!changes_.pictures.empty() && scrutiny_.most_close_ups > 0) {
            draw_close_ups();
        }
        return std::move(changes_);
    }

private:
    void compare_picture(std::size_t index, const std::string& one, const std::string& other,
                         std::vector<ir::Box> areas) {
        if (one == other && areas.empty()) {
            return;
        }
        Overlay overlay = overlay_of(one, other);
        Places places = places_in(overlay, std::move(areas));
        if (places.windows.empty()) {
            return;
        }
        const std::size_t fewest = std::min<std::size_t>(scrutiny_.most_close_ups, 1);
        places.windows.resize(std::min(places.windows.size(), std::max(close_ups_left_, fewest)));
        close_ups_left_ -= std::min(close_ups_left_, places.windows.size());

        ChangedPicture& picture = changes_.pictures.emplace_back();
        picture.number = index + 1;
        picture.visible_places = places.from_pixels;
        const auto in_shares = [&](ir::Point point) {
            return ir::Point{point.x / overlay.size.x, point.y / overlay.size.y} * overlay.first_width;
        };
        for (const ir::Box& window : places.windows) {
            CloseUp& close_up = picture.close_ups.emplace_back();
            close_up.place = {in_shares(window.low), in_shares(window.high)};
            close_up.shows_change = picture.close_ups.size() <= places.from_pixels;
        }
        picture.whole.first = one;
        picture.whole.second = other;
        picture.whole.overlay = std::move(overlay.image);
        windows_[index] = std::move(places.windows);
    }

    void draw_close_ups() {
        const auto framing = [this](std::size_t picture, const ir::Box& page) {
            std::vector<ir::Box> parts;
            for (const ir::Box& window : windows_[picture]) {
                parts.push_back(part_at(page, window));
            }
            return parts;
        };
        const std::vector<Views> ones = draw_subject(first_, close_up_size, framing);
        const std::vector<Views> others = draw_subject(second_, close_up_size, framing);
        for (ChangedPicture& picture : changes_.pictures) {
            if (picture.number <= std::min(ones.size(), others.size())) {
                fill_close_ups(picture, ones[picture.number - 1], others[picture.number - 1]);
            } else {
                picture.close_ups.clear();
            }
        }
    }

    static void fill_close_ups(ChangedPicture& picture, const Views& one, const Views& other) {
        for (std::size_t index = 0; index < picture.close_ups.size(); ++index) {
            CloseUp& close_up = picture.close_ups[index];
            close_up.images.first = one.images.at(index);
            close_up.images.second = other.images.at(index);
            Overlay overlay = overlay_of(close_up.images.first, close_up.images.second);
            close_up.images.overlay = std::move(overlay.image);
            if (!close_up.shows_change && !overlay.spots.empty()) {
                close_up.shows_change = true;
                ++picture.visible_places;
            }
        }
        std::stable_partition(picture.close_ups.begin(), picture.close_ups.end(),
                              [](const CloseUp& close_up) { return close_up.shows_change; });
    }

    const Subject& first_;
    const Subject& second_;
    Scrutiny scrutiny_;
    std::size_t close_ups_left_;
    VisibleChanges changes_;
    std::map<std::size_t, std::vector<ir::Box>> windows_;  // By picture, counting from 0.
};

}  // namespace

VisibleChanges find_visible_changes(const Subject& first, const Subject& second, std::span<const DifferingArea> areas,
                                    Scrutiny scrutiny) {
    return ChangeFinder(first, second, scrutiny).find(areas);
}

}  // namespace metaglot::comparing
