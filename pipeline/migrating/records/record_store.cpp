#include "metaglot/pipeline/migrating/records/record_store.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <atomic>

#include "metaglot/ir/codes/cannot_read.hpp"
#include "metaglot/ir/codes/cannot_write.hpp"
#include "metaglot/ir/support/parallel.hpp"

namespace metaglot::migrating {

RecordStore::RecordStore(const std::filesystem::path& manifest) : manifest_(manifest) {
    io::File file(::open(manifest.c_str(), O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC | O_NOFOLLOW, 0666),
                  manifest.string());
    if (file.descriptor() < 0) {
        io::fail_to_write(manifest.string());
    }
    const bool is_locked = ::flock(file.descriptor(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
    // A run that has just ended may have replaced the manifest since it was opened.
    struct stat status {};
    if (is_locked || (::fstat(file.descriptor(), &status) == 0 && status.st_nlink == 0)) {
        throw ir::Error(ir::code::cannot_write, fmt::format("another migration is writing {}", manifest.string()));
    }
    const std::uint64_t size = file.size();
    std::array<char, 1> last{};
    const bool is_at_line_start = size == 0 || (file.read_at(size - 1, last) == 1 && last[0] == '\n');
    journal_ = {std::move(file), size, is_at_line_start};
}

std::uint64_t RecordStore::Log::append(std::string_view lines) {
    if (!std::exchange(is_at_line_start, false)) {
        file.write("\n");
        size = file.size();  // A failed write may have been partial.
    }
    file.write(lines);
    is_at_line_start = true;
    return std::exchange(size, size + lines.size());
}

RecordStore::Log& RecordStore::scratch() {
    return scratch_ ? *scratch_ : scratch_.emplace(Log{io::File::scratch()});
}

const io::File* RecordStore::keep_open(const std::filesystem::path& manifest) {
    constexpr std::size_t most_open = 128;
    if (journal_ && manifest == manifest_) {
        return &journal_->file;
    }
    return others_.size() < most_open ? &others_.emplace_back(io::File::open_to_read(manifest)) : nullptr;
}

Entry RecordStore::append(const Record& record) {
    const std::string line = to_line(record);
    const std::lock_guard lock(mutex_);
    Log& log = journal_ ? *journal_ : scratch();
    return {&log.file, log.append(line), line.size() - 1, record.status, !record.links.empty(), record.revision};
}

RecordStore::Lines RecordStore::load(const std::vector<std::filesystem::path>& manifests, std::size_t jobs,
                                     const Visitor& visit) {
    constexpr std::size_t batch = std::size_t{2} << 20;
    Lines lines;
    std::string text;
    for (const std::filesystem::path& path : manifests) {
        const io::File* kept = keep_open(path);
        std::optional<io::File> passing;
        const io::File& file = kept != nullptr ? *kept : passing.emplace(io::File::open_to_read(path));
        std::uint64_t offset = 0;
        for (bool has_more = true; has_more;) {
            const std::size_t rest = text.size();
            text.resize(rest + batch);
            text.resize(rest + file.read_at(offset + rest, std::span(text).subspan(rest)));
            has_more = text.size() > rest;
            const std::string_view whole = std::string_view(text).substr(0, has_more ? text.rfind('\n') + 1 : rest);
            if (kept != nullptr) {
                load_lines(whole, file, offset, jobs, visit, lines);
            } else {
                load_lines(whole, scratch().file, scratch().append(whole), jobs, visit, lines);
            }
            offset += whole.size();
            text.erase(0, whole.size());
        }
    }
    return lines;
}

void RecordStore::load_lines(std::string_view text, const io::File& file, std::uint64_t offset, std::size_t jobs,
                             const Visitor& visit, Lines& lines) {
    std::vector<std::string_view> parts;
    for (std::string_view rest = text; !rest.empty();) {
        parts.push_back(rest.substr(0, rest.find('\n')));
        rest.remove_prefix(std::min(parts.back().size() + 1, rest.size()));
    }
    std::atomic<std::uint64_t> unreadable = 0;
    ir::in_parallel(parts.size(), jobs, [&](std::size_t index, std::size_t /*worker*/) {
        const std::string_view line = parts[index];
        if (const std::optional<Record> record = from_line(line)) {
            const std::uint64_t start = offset + static_cast<std::uint64_t>(line.data() - text.data());
            visit(*record, {&file, start, line.size(), record->status, !record->links.empty(), record->revision,
                            lines.all + index});
        } else {
            ++unreadable;
        }
    });
    lines.all += parts.size();
    lines.unreadable += unreadable;
}

std::string line_of(const Entry& entry) {
    std::string line(entry.length, '\0');
    line.resize(entry.file->read_at(entry.offset, line));
    return line;
}

Record record_of(const Entry& entry) {
    std::optional<Record> record = from_line(line_of(entry));
    if (!record) {
        throw ir::Error(ir::code::cannot_read, "the manifest changed while it was in use");
    }
    return *std::move(record);
}

}  // namespace metaglot::migrating
