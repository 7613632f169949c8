#include "metaglot/pipeline/migrating/inventory.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "metaglot/ir/unicode.hpp"
#include "metaglot/pipeline/document.hpp"
#include "metaglot/pipeline/io/destination.hpp"

namespace metaglot::migrating {
namespace {

std::string stem_of(std::string name) {
    if (ir::lower_case(name).ends_with(".gz") && name.size() > 3) {
        name.resize(name.size() - 3);
    }
    const std::size_t dot = name.rfind('.');
    return dot == 0 ? name : name.substr(0, dot);
}

class Walker {
public:
    Walker(const fs::path& root, const std::string& extension, const Settings& settings)
        : root_(root), extension_(extension), settings_(settings) {}

    std::vector<Item> walk() {
        while (!folders_.empty()) {
            const std::string folder = std::move(folders_.back());
            folders_.pop_back();
            list(folder);
        }
        sort_by_source(items_);
        return std::move(items_);
    }

private:
    void list(const std::string& folder) {
        std::vector<std::string> files;
        auto taken = std::make_shared<std::set<std::string>>();
        std::error_code error;
        for (fs::directory_iterator entry(root_ / folder, error); !error && entry != fs::directory_iterator();
             entry.increment(error)) {
            std::string name = entry->path().filename().string();
            std::error_code vanished;
            if (entry->is_symlink(vanished)) {
                items_.push_back(unreadable(folder + name, ir::code::unknown_format,
                                            "this is a symbolic link, which is not followed"));
            } else if (entry->is_directory(vanished)) {
                taken->insert(ir::lower_case(name));
                folders_.push_back(folder + name + '/');
            } else if (entry->is_regular_file(vanished)) {
                files.push_back(std::move(name));
            } else {
                items_.push_back(
                    unreadable(folder + name, ir::code::unknown_format, "this is a device, a pipe or a socket"));
            }
        }
        if (error) {
            items_.push_back(unreadable(folder, ir::code::cannot_read, "cannot list the folder: " + error.message()));
        }
        std::sort(files.begin(), files.end());
        name_outputs(folder, files, taken);
    }

    // Of the pictures that share a stem, in any letter case, the first gets it. The others keep their whole names.
    void name_outputs(const std::string& folder, const std::vector<std::string>& files,
                      const std::shared_ptr<std::set<std::string>>& taken) {
        std::unordered_map<std::string, std::size_t> sharers;
        std::for_each(files.begin(), files.end(),
                      [&](const std::string& name) { ++sharers[ir::lower_case(stem_of(name))]; });
        std::vector<std::string> later;
        for (const std::string& name : files) {
            const std::string stem = stem_of(name);
            if ((sharers[ir::lower_case(stem)] == 1 || is_picture(folder + name)) &&
                taken->insert(ir::lower_case(stem + extension_)).second) {
                items_.push_back({folder + name, (folder + stem).append(extension_), {}, taken});
            } else {
                later.push_back(name);
            }
        }
        for (const std::string& name : later) {
            std::string output = name + extension_;
            for (int copy = 2; !taken->insert(ir::lower_case(output)).second; ++copy) {
                output = fmt::format("{}~{}{}", name, copy, extension_);
            }
            items_.push_back({folder + name, folder + output, {}, taken});
        }
    }

    [[nodiscard]] bool is_picture(const std::string& file) const {
        try {
            return Document(Source::file(root_ / file), settings_).format().read != nullptr;
        } catch (const ir::Error&) {
            return false;
        }
    }

    const fs::path& root_;
    const std::string& extension_;
    const Settings& settings_;
    std::vector<std::string> folders_{""};
    std::vector<Item> items_;
};

}  // namespace

Item unreadable(std::string source, const ir::Code& code, std::string reason) {
    return {std::move(source), {}, std::make_shared<ir::Diagnostic>(ir::make_diagnostic(code, std::move(reason)))};
}

void sort_by_source(std::vector<Item>& items) {
    std::sort(items.begin(), items.end(),
              [](const Item& first, const Item& second) { return first.source < second.source; });
}

std::vector<Item> take_inventory(const fs::path& root, const std::string& extension, const Settings& settings) {
    return Walker(root, extension, settings).walk();
}

std::string output_for_picture(const Item& item, std::size_t number) {
    fs::path path = io::numbered(item.output, number);
    while (number > 1 && item.taken->contains(ir::lower_case(path.filename().string()))) {
        path.replace_filename(path.stem().string() + ".picture" + path.extension().string());
    }
    return path.string();
}

}  // namespace metaglot::migrating
