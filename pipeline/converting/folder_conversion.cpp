#include "metaglot/pipeline/converting/folder_conversion.hpp"

#include <fmt/core.h>

#include "metaglot/ir/codes/cannot_write.hpp"
#include "metaglot/ir/support/parallel.hpp"
#include "metaglot/ir/text/unicode.hpp"
#include "metaglot/pipeline/converting/pending_conversion.hpp"
#include "metaglot/pipeline/io/paths.hpp"
#include "metaglot/pipeline/output/output_names.hpp"
#include "metaglot/pipeline/running/translate.hpp"

namespace metaglot {

namespace fs = std::filesystem;

FolderConversion::FolderConversion(std::vector<fs::path> inputs, fs::path folder, const Settings& settings,
                                   const OverwriteGuard& guard)
    : inputs_(std::move(inputs)),
      folder_(std::move(folder)),
      settings_(settings),
      threads_(settings.threads),
      guard_(guard) {
    settings_.threads = std::max<std::size_t>(threads_ / std::max<std::size_t>(inputs_.size(), 1), 1);
    const formats::Registry registry(settings.extra_formats);
    const ir::Format& format = target_format(registry, settings, {});
    const auto take = [&](const std::string& name) { return taken_.insert(ir::lower_case(name)).second; };
    for (const fs::path& input : inputs_) {
        outputs_.push_back(folder_ / take_output_name(input.filename().string(), format.extensions.front(), take));
        guard_.check_output(outputs_.back(), format);
    }
}

void FolderConversion::reserve(const fs::path& path) {
    if (io::real_path(path).parent_path() == io::real_path(folder_)) {
        taken_.insert(ir::lower_case(io::real_path(path).filename().string()));
    }
}

Conversion FolderConversion::convert_one(std::size_t index) const {
    const auto is_free = [&](const std::string& name) { return !taken_.contains(ir::lower_case(name)); };
    PendingConversion pending(
        Source::file(inputs_[index]), outputs_[index], settings_, guard_, [&](std::size_t number) {
            return folder_ / take_picture_name(outputs_[index].filename().string(), number, is_free);
        });
    pending.publish();
    return pending.result();
}

Status FolderConversion::run(const std::function<void(const fs::path&, const Conversion&)>& observe) {
    fs::path existing = io::real_path(folder_);
    while (!io::is_occupied(existing) && existing.has_relative_path()) {
        existing = existing.parent_path();
    }
    std::error_code error;
    if (fs::create_directories(folder_, error); error) {
        throw ir::Error(ir::code::cannot_write,
                        fmt::format("cannot make the folder {}: {}", folder_.string(), error.message()));
    }

    Status worst = Status::done;
    bool has_written = false;
    ir::in_parallel_in_order(
        inputs_.size(), threads_, [this](std::size_t index) { return convert_one(index); },
        [&](std::size_t index, const Conversion& conversion) {
            worst = std::max(worst, conversion.status);
            has_written = has_written || !conversion.files.empty();
            observe(inputs_[index], conversion);
        });
    // Removes the folders that were created if nothing was written. Only empty folders can be removed.
    for (fs::path made = io::real_path(folder_); !has_written && made != existing && fs::remove(made, error);) {
        made = made.parent_path();
    }
    return has_written ? std::min(worst, Status::found) : worst;
}

}  // namespace metaglot
