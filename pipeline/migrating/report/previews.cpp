#include "metaglot/pipeline/migrating/report/previews.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "metaglot/formats/registry.hpp"
#include "metaglot/ir/geometry/page_measures.hpp"
#include "metaglot/ir/io/file.hpp"
#include "metaglot/ir/support/page_options.hpp"
#include "metaglot/ir/text/titles.hpp"
#include "metaglot/pipeline/comparing/views.hpp"
#include "metaglot/pipeline/comparing/visible_changes.hpp"
#include "metaglot/pipeline/contents.hpp"
#include "metaglot/pipeline/io/hashing.hpp"

namespace metaglot::migrating {
namespace {

constexpr std::uint64_t largest_previewed = std::uint64_t{64} << 20;
constexpr std::uint64_t most_previewed_nodes = 4'000'000;
constexpr comparing::ImageSize thumbnail_size{320, 240};

// All of a strip would be a mere line, so it shows its start.
ir::Box part_for_thumbnail(const ir::Box& page) {
    if (!ir::is_strip(page)) {
        return page;
    }
    const ir::Point size{std::min(page.size().x, 2 * page.size().y), std::min(page.size().y, page.size().x)};
    return {{page.low.x, page.high.y - size.y}, {page.low.x + size.x, page.high.y}};
}

void add_labels(const PictureContents& picture, std::set<std::string>& labels) {
    if (ir::says_something(picture.name)) {
        labels.insert(picture.name);
    }
    for (const TextEntry& text : picture.texts) {
        labels.insert(text.text);
    }
    for (const ObjectEntry& object : picture.objects) {
        labels.insert(object.tip);
        labels.insert(object.names.begin(), object.names.end());
    }
}

// A remedy for a picture that would not show names the option that turns it off.
bool names_option(const Record& record, const ir::Option& option) {
    return record.diagnostics.find("; --" + option.name) != std::string::npos;
}

class PreviewArtist {
public:
    PreviewArtist(const Record& record, const Migration& migration, PreviewImages& images)
        : record_(record), images_(images) {
        source_.settings = migration.settings;
        ir::Options& options = source_.settings.options;
        options.limits.nodes = std::min(options.limits.nodes, most_previewed_nodes);
        output_.settings.extra_formats = migration.settings.extra_formats;
        output_.settings.options.limits = options.limits;
        output_.settings.options.fonts = options.fonts;
        output_.settings.options.font_dirs = options.font_dirs;

        const fs::path source = fs::path(record.source_root) / record.source.path;
        if (record.source.size <= largest_previewed && io::sha256_if_readable(source) == record.source.sha256) {
            source_.files.push_back(Source::file(source));
        }
        const auto is_small = [](const FileState& output) { return output.size <= largest_previewed; };
        if (std::all_of(record.outputs.begin(), record.outputs.end(), is_small)) {
            find_outputs(migration);
        }
    }

    Preview draw() {
        // A report may be merged when the sources are gone.
        if (const comparing::Subject& shown = source_.files.empty() ? output_ : source_; !shown.files.empty()) {
            draw_thumbnail(shown);
            read_words(shown);
        }
        if (!source_.files.empty() && !record_.outputs.empty()) {
            look_for_changes();
        }
        return std::move(preview_);
    }

private:
    void find_outputs(const Migration& migration) {
        const formats::Registry registry(migration.settings.extra_formats);
        const auto format = std::ranges::find(registry.all(), record_.to, &ir::Format::name);
        if (format == registry.all().end()) {
            return;
        }
        for (const FileState& output : record_.outputs) {
            const fs::path file = migration.target / output.path;
            if (format->read) {
                output_.files.push_back(Source::file(file));
            } else if (format->pictures_in && io::sha256_if_readable(file) == output.sha256) {
                viewer_page_ = io::read_file(file);
                for (const std::string_view picture : format->pictures_in(viewer_page_)) {
                    output_.files.push_back(Source::memory(picture));
                }
                return;
            }
        }
    }

    void draw_thumbnail(const comparing::Subject& subject) {
        const auto first_only = [](std::size_t picture, const ir::Box& page) {
            return std::vector(picture == 0 ? 1 : 0, part_for_thumbnail(page));
        };
        const std::vector<comparing::Views> pictures =
            comparing::draw_views(subject.files.front(), subject.settings, thumbnail_size, first_only);
        preview_.pictures = std::max(pictures.size(), record_.outputs.size());
        if (!pictures.empty()) {
            images_["thumbnail"] = pictures.front().images.at(0);
        }
    }

    void read_words(const comparing::Subject& subject) {
        std::set<std::string> labels;
        for (const Source& file : subject.files) {
            const FileContents contents = list_contents(file, subject.settings).contents;
            for (const PictureContents& picture : contents.pictures) {
                offer_title(picture.name);
                add_labels(picture, labels);
            }
            offer_title(contents.name);
        }
        labels.erase("");
        preview_.labels = fmt::format("{}", fmt::join(labels, "\n"));
    }

    void offer_title(const std::string& name) {
        if (preview_.title.empty() && ir::says_something(name)) {
            preview_.title = name;
        }
    }

    // An output that was found to be the same picture needs no drawing, unless it was made to show where the source
    // would not.
    void look_for_changes() {
        comparing::Subject as_stated = source_;
        const bool was_fitted = names_option(record_, ir::keep_page_option());
        const bool was_given_background = names_option(record_, ir::background_option());
        if (was_fitted) {
            as_stated.settings.options.others[ir::keep_page_option().name] = true;
        }
        if (was_given_background) {
            as_stated.settings.options.others[ir::background_option().name] = std::string("white");
        }
        const bool is_different = record_.verdict == name_of(Verdict::different) && !output_.files.empty();
        if (is_different) {
            compare(as_stated, output_, {.most_close_ups = 4});
        } else if (was_fitted || was_given_background) {
            // Another page or background shows at a glance.
            compare(as_stated, output_.files.empty() ? source_ : output_, {.width = thumbnail_size.width});
        }
    }

    void compare(const comparing::Subject& before, const comparing::Subject& after, comparing::Scrutiny scrutiny) {
        const comparing::VisibleChanges changes = comparing::find_visible_changes(before, after, {}, scrutiny);
        if (changes.first_count == 0 || changes.second_count == 0) {
            return;
        }
        const bool looks_the_same = changes.pictures.empty() && changes.first_count == changes.second_count;
        preview_.sight = looks_the_same ? Sight::same : Sight::different;
        Json pictures = Json::array();
        for (const comparing::ChangedPicture& picture : changes.pictures) {
            keep_images(std::to_string(picture.number), picture.whole);
            Json places = Json::array();
            for (const comparing::CloseUp& close_up : picture.close_ups) {
                const ir::Box& place = close_up.place;
                places.push_back(
                    {percent(place.low.x), percent(place.low.y), percent(place.size().x), percent(place.size().y)});
                keep_images(fmt::format("{}.{}", picture.number, places.size()), close_up.images);
            }
            pictures.push_back({{"number", picture.number}, {"count", picture.visible_places}, {"places", places}});
        }
        preview_.changes = one_line(pictures);
    }

    static double percent(double share) { return std::round(share * 1e4) / 100; }

    void keep_images(const std::string& name, const comparing::Triptych& triptych) {
        images_[name + "-before"] = triptych.first;
        images_[name + "-after"] = triptych.second;
        images_[name + "-overlay"] = triptych.overlay;
    }

    const Record& record_;
    PreviewImages& images_;
    comparing::Subject source_;  // Neither has files if they are too large, or cannot be read.
    comparing::Subject output_;
    std::string viewer_page_;  // Holds the output's pictures, if it is a viewer.
    Preview preview_;
};

}  // namespace

bool can_have_preview(const Record& record) {
    return record.status != FileStatus::failed && record.status <= FileStatus::converted;
}

Preview draw_preview(const Record& record, const Migration& migration, PreviewImages& images) {
    return PreviewArtist(record, migration, images).draw();
}

}  // namespace metaglot::migrating
