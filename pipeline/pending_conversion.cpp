#include "metaglot/pipeline/pending_conversion.hpp"

#include "metaglot/pipeline/acceptance.hpp"
#include "metaglot/pipeline/io/paths.hpp"
#include "metaglot/pipeline/run.hpp"
#include "metaglot/pipeline/translate.hpp"

namespace metaglot {
namespace {

// A file may be rewritten in its own place if it keeps its elements: in its own format, or in another encoding of that.
bool is_reencoded_in_place(const Source& source, const ir::Format& from, const std::filesystem::path& output,
                           const ir::Format& to) {
    return !source.in_memory() && source.path() != "-" && from.is_related_to(to) && !from.is_presentational &&
           io::real_path(source.path()) == io::real_path(output);
}

}  // namespace

PendingConversion::PendingConversion(const Source& source, const std::filesystem::path& output,
                                     const Settings& settings, const OverwriteGuard& guard,
                                     const io::PictureNamer& further_name) {
    Outcome outcome = guarded([&](ir::Diagnostics& diagnostics) {
        Document document(source, settings);
        const ir::Format& format = target_format(document.registry(), settings, output);
        if (is_reencoded_in_place(source, document.format(), output, format)) {
            guard.check_writable(output);
        } else {
            guard.check_output(output, format);
        }
        std::unique_ptr<io::Destination> staged = translate_to_staged(document, output, further_name, diagnostics);
        if (!staged) {
            return Status::found;
        }
        const std::vector<std::filesystem::path>& files = staged->paths();
        for (std::size_t index = 1; index < files.size(); ++index) {
            guard.check_further_output(files[index], output, format);
        }
        result_.files = files;
        destination_ = std::move(staged);
        return Status::done;
    });
    mark_accepted(outcome.diagnostics, settings);
    if (destination_ && !has_unaccepted_damage(outcome.diagnostics, settings)) {
        outcome.status = Status::done;
    }
    static_cast<Outcome&>(result_) = std::move(outcome);
}

void PendingConversion::publish() {
    const Outcome published = guarded([&](ir::Diagnostics& /*diagnostics*/) {
        if (destination_) {
            destination_->publish();
        }
        return Status::done;
    });
    destination_.reset();
    if (published.status == Status::failed) {
        result_.status = Status::failed;
        result_.diagnostics.push_back(published.diagnostics.back());
        result_.files.clear();
    }
}

}  // namespace metaglot
