#include "metaglot/pipeline/converting/folder_conversion.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "metaglot/ir/codes/cannot_write.hpp"
#include "metaglot/ir/support/parallel.hpp"
#include "metaglot/ir/text/unicode.hpp"
#include "metaglot/pipeline/io/paths.hpp"
#include "metaglot/pipeline/output/output_names.hpp"
#include "metaglot/pipeline/running/translate.hpp"

namespace metaglot {

namespace fs = std::filesystem;

namespace {

// If so, what is read depends on the order of the conversions.
bool share_a_file(const std::vector<fs::path>& inputs, const std::vector<fs::path>& outputs) {
    std::set<fs::path> existing;
    for (const fs::path& output : outputs) {
        if (io::is_occupied(output)) {
            existing.insert(io::real_path(output));
        }
    }
    return !existing.empty() &&
           std::ranges::any_of(inputs, [&](const fs::path& input) { return existing.contains(io::real_path(input)); });
}

}  // namespace

FolderConversion::FolderConversion(std::vector<fs::path> inputs, fs::path folder, const Settings& settings,
                                   const OverwriteGuard& guard)
    : inputs_(std::move(inputs)), folder_(std::move(folder)), settings_(settings), guard_(guard) {
    const formats::Registry registry(settings.extra_formats);
    const ir::Format& format = target_format(registry, settings, {});
    const auto take = [&](const std::string& name) { return taken_.insert(ir::lower_case(name)).second; };
    for (const fs::path& input : inputs_) {
        outputs_.push_back(folder_ / take_output_name(input.filename().string(), format.extensions.front(), take));
        guard_.check_output(outputs_.back(), format);
    }
    if (!inputs_.empty() && !share_a_file(inputs_, outputs_)) {
        files_at_once_ = std::clamp<std::size_t>(settings.threads, 1, inputs_.size());
        settings_.threads /= files_at_once_;
    }
}

void FolderConversion::reserve(const fs::path& path) {
    if (io::real_path(path).parent_path() == io::real_path(folder_)) {
        taken_.insert(ir::lower_case(io::real_path(path).filename().string()));
    }
}

PendingConversion FolderConversion::convert_one(std::size_t index) const {
    const auto further_name = [this, index](std::size_t number) {
        const auto is_free = [this](const std::string& name) { return !taken_.contains(ir::lower_case(name)); };
        return folder_ / take_picture_name(outputs_[index].filename().string(), number, is_free);
    };
    return {Source::file(inputs_[index]), outputs_[index], settings_, guard_, further_name};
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
        inputs_.size(), files_at_once_, [this](std::size_t index) { return convert_one(index); },
        [&](std::size_t index, PendingConversion& pending) {
            // Only now, so that an interrupted job leaves no output whose diagnostics have not been told.
            pending.publish();
            const Conversion& conversion = pending.result();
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
