#include "metaglot/pipeline/io/destination.hpp"

#include <fmt/core.h>

#include "metaglot/ir/diagnostics.hpp"
#include "metaglot/ir/unicode.hpp"
#include "metaglot/pipeline/io/gzip.hpp"

namespace metaglot::io {

OutputName read_output_name(const std::filesystem::path& path) {
    const std::string extension = ir::lower_case(path.extension().string());
    if (extension == ".gz") {
        return {ir::lower_case(path.stem().extension().string()), true};
    }
    if (extension == ".cgz" || extension == ".svgz") {
        return {extension == ".cgz" ? ".cgm" : ".svg", true};
    }
    return {extension, false};
}

std::filesystem::path numbered(const std::filesystem::path& path, std::size_t number) {
    if (number == 1) {
        return path;
    }
    const std::string extension = path.extension().string();
    if (ir::lower_case(extension) == ".gz") {
        return numbered(path.parent_path() / path.stem(), number) += extension;
    }
    return path.parent_path() / fmt::format("{}-{}{}", path.stem().string(), number, extension);
}

Destination::Destination(std::filesystem::path path)
    : path_(std::move(path)), is_stream_(is_stream(path_)), is_gzipped_(read_output_name(path_).is_gzipped) {
    start_file();
}

void Destination::start_file() {
    if (is_stream_ || is_gzipped_) {
        spool_.emplace();
    }
    if (!is_stream_) {
        staged_.emplace_back(numbered(path_, staged_.size() + 1));
    }
}

void Destination::write(std::string_view bytes) {
    if (spool_) {
        spool_->append(bytes);
    } else {
        staged_.back().file().write(bytes);
    }
}

void Destination::overwrite(std::uint64_t offset, std::string_view bytes) {
    if (spool_) {
        spool_->overwrite(offset, bytes);
    } else {
        staged_.back().file().write_at(offset, bytes);
    }
}

void Destination::next_file() {
    if (is_stream_) {
        has_further_files_ = true;  // Not an error yet: this run may not be the last.
        return;
    }
    drain_spool(staged_.back().file());
    staged_.back().seal();
    start_file();
}

void Destination::drain_spool(File& file) {
    const auto write_through = [&](std::string_view bytes) { file.write(bytes); };
    if (spool_ && is_gzipped_) {
        gzip(*spool_, write_through);
    } else if (spool_) {
        spool_->drain(write_through);
    }
}

std::vector<std::filesystem::path> Destination::publish() {
    if (has_further_files_) {
        throw ir::Error(ir::code::usage,
                        "the input has several pictures, and this format holds one in each file; "
                        "write to a file, or choose one with --picture");
    }
    if (is_stream_) {
        File stream = File::open_to_write(path_);
        drain_spool(stream);
        stream.close();
        return {path_};
    }
    drain_spool(staged_.back().file());
    staged_.back().seal();
    std::vector<std::filesystem::path> paths;
    for (StagedFile& staged : staged_) {
        staged.publish();
        paths.push_back(numbered(path_, paths.size() + 1));
    }
    return paths;
}

}  // namespace metaglot::io
